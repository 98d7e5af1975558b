export const icalLosses = {
  noPrices: "{channel} carries no prices: set them on the other site.",
  slowFeed:
    "{channel} is slow: the other site may read your closed nights only every few hours, and can sell them until then.",
  noCount:
    "{channel} carries no count: each listing is one room, on sale while any room of its type is free.",
  noLimits:
    "{channel} carries no stay, arrival, departure or advance limits, so the other site can sell against them.",
  setSameLimit: "Set the same limit on the other site.",
} as const;
