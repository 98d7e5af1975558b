import type { Texts } from "./texts";

/** The sizes in which each photo is kept, as JPEG: the most pixels of its longer side. */
export const PHOTO_SIZES = { large: 2048, medium: 1024, small: 400 } as const;
export type PhotoSize = keyof typeof PHOTO_SIZES;
export const PHOTO_SIZE_NAMES = Object.keys(PHOTO_SIZES) as [PhotoSize, ...PhotoSize[]];

export const MAX_PHOTO_MEGABYTES = 20;
export const MAX_PHOTO_MEGAPIXELS = 70;
/** Of the property itself, and of each room type and rate plan. */
export const MAX_PHOTOS = 40;

export interface StoredPhoto {
  /** Random, since whoever knows it can fetch the picture. */
  id: string;
  /** Of the file that was uploaded, to know it when it comes again. */
  digest: string;
  captions: Texts;
  /** Of the large size, in pixels. */
  width: number;
  height: number;
}

export interface Photo extends Omit<StoredPhoto, "digest"> {
  /** Whole addresses, which need no sign-in. What is behind one never changes. */
  urls: Record<PhotoSize, string>;
}

export const photoPath = (id: string, size: PhotoSize) => `/photos/${id}/${size}.jpg`;
