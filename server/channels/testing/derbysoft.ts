export const DISTRIBUTOR = {
  credentials: { apiKey: "hush-hush", supplierId: "HARBOUR", distributorId: "TRAVEL" },
  settings: {},
};
