import { PAGE_CHANNEL } from "@/domain/direct/page";
import type { Caller } from "@/server/access/caller";
import { createConnection, createConnectionInput } from "@/server/connections/create-connection";
import { getPageSettings, setExtras, updatePageSettings } from "@/server/direct/page-settings";
import { createPromotion, promotionInput } from "@/server/promotions/promotions";
import { PROPERTY } from "./harbour-hotel";

const property = PROPERTY.code;
export const DEMO_CODE = "HARBOUR10";

/** In one transaction, so that a start that was killed halfway leaves no page without its code. */
export async function seedBookingPage(admin: Caller): Promise<void> {
  if ((await getPageSettings(admin, { property })).connection) return;
  await admin.db.transaction(async (db) => {
    const caller = { ...admin, db };
    const page = createConnectionInput.parse({ property, channel: PAGE_CHANNEL, active: true });
    const { id } = await createConnection(caller, page);
    const promotion = { property, name: "Book direct", percent: -10, code: DEMO_CODE, connections: [id] };
    await createPromotion(caller, promotionInput.parse(promotion));
    await updatePageSettings(caller, {
      property,
      colour: "#0b5755",
      terms: {
        en: "Harbour Hotel is fictional, and so is any booking made here.\n\nThe house is quiet from 22:00, and all rooms are free of smoke.",
        pt: "O Harbour Hotel é fictício, tal como qualquer reserva feita aqui.\n\nHá silêncio a partir das 22:00, e não se fuma nos quartos.",
      },
      privacy: {
        en: "What you type stays in this demo’s database. Please give no real details.",
        pt: "O que escrever fica na base de dados desta demonstração. Não indique dados reais.",
      },
    });
    await setExtras(caller, {
      property,
      extras: [
        { names: { en: "Parking", pt: "Estacionamento" }, amount: "14", basis: "night", most: 2 },
        { names: { en: "Late check-out", pt: "Saída tardia" }, amount: "25", basis: "stay", most: 1 },
      ],
    });
  });
}
