/** The loss as a whole sentence or two, for wherever a cell or an offer is explained. */
export function sayLoss(channelName: string, { text, keptClosed }: { text: string; keptClosed?: boolean }) {
  return `${channelName} ${text}.${keptClosed ? " Nights that this would undersell are kept closed there." : ""}`;
}
