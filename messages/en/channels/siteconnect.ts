export const siteconnect = {
  summary:
    "Any booking site that speaks SiteMinder's SiteConnect protocol. The site gives you its address and credentials.",
  peer: "The channel",
} as const;
