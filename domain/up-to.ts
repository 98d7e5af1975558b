import { range } from "es-toolkit";

/** 1, 2 and so on: each number of adults, or each length of stay. */
export const upTo = (most: number) => range(1, most + 1);
