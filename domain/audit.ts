/** What the audit log stores in place of a value that it does not keep. */
export const NOT_RECORDED = "(not recorded)";
