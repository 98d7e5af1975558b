import sharp from "sharp";

/** A picture of one colour. */
export const picture = (width: number, height: number, background = "#336699") =>
  sharp({ create: { width, height, channels: 4, background } });

export const inBase64 = async (image) => (await image.toBuffer()).toString("base64");

const describing =
  (subject: object, part: (content) => object) =>
  ({ api, property }) => ({
    input: { ...subject, descriptions: { en: "Mine" } },
    theirs: { descriptions: { en: "Theirs" } },
    read: async () => part(await api.content.get({ property })),
  });

/** The writes of content that take a version, for server/routers/write-guards.test.ts. */
export const CONTENT_WRITES = {
  "content.updateProperty": describing({}, ({ property }) => property),
  "content.updateRoomType": describing({ roomType: "DBL" }, ({ roomTypes }) => roomTypes[0]),
  "content.updateRatePlan": describing({ ratePlan: "BAR" }, ({ ratePlans }) => ratePlans[0]),
  "bookingPage.update": ({ api, property }) => ({
    input: { terms: { en: "Mine" } },
    theirs: { colour: "#112233" },
    read: () => api.bookingPage.get({ property }),
  }),
  "bookingPage.setExtras": ({ api, property }) => ({
    input: { extras: [] },
    theirs: { extras: [{ names: { en: "Parking" }, amount: "5" }] },
    read: async () => ({ version: (await api.bookingPage.get({ property })).extrasVersion }),
  }),
  "content.updatePhoto": async ({ api, property }) => {
    const { id } = await api.content.addPhoto({ property, file: await inBase64(picture(8, 8).png()) });
    return {
      input: { photo: id, captions: { en: "Mine" } },
      theirs: { captions: { en: "Theirs" } },
      read: async () => (await api.content.get({ property })).property.photos[0],
    };
  },
};
