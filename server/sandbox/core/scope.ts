/** Narrows a control call to a channel or one of its hotels; an absent part matches all. */
export interface Scope {
  channel?: string;
  hotelCode?: string;
}

export function inScope(scope: Scope, channel: string, hotelCodes: (string | undefined)[]): boolean {
  return (
    (scope.channel === undefined || scope.channel === channel) &&
    (scope.hotelCode === undefined || hotelCodes.includes(scope.hotelCode))
  );
}
