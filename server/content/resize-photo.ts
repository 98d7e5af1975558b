import { Semaphore } from "es-toolkit";
import type sharp from "sharp";
import type { Sharp } from "sharp";
import {
  MAX_PHOTO_MEGABYTES,
  MAX_PHOTO_MEGAPIXELS,
  PHOTO_SIZE_NAMES,
  PHOTO_SIZES,
  type PhotoSize,
} from "@/domain/content/photo";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

const SECONDS_ALLOWED = 30;
const JPEG_QUALITY = 82;

/** sharp works on the four threads that Node.js also needs for files and passwords, so it gets only two. */
const threads = new Semaphore(2);

/** How JPEG, PNG, WebP and AVIF begin. sharp could read more, such as SVG, which no photo needs. */
const READABLE = /^(\xff\xd8\xff|\x89PNG|RIFF.{4}WEBP|.{4}ftypavif)/s;
const HEIC = /^.{4}ftyp(hei[cx]|mif1)/s;

export interface Resized {
  width: number;
  height: number;
  files: { size: PhotoSize; jpeg: Uint8Array }[];
}

function refuseAsDamaged(): never {
  throw new Refusal(msg("content.damagedImage"));
}

/** Checks that the file is a picture within the limits, and gives it to `work` upright, when a thread is free. */
async function withPicture<T>(
  file: Uint8Array,
  work: (picture: Sharp, open: typeof sharp) => Promise<T>,
): Promise<T> {
  if (file.length > MAX_PHOTO_MEGABYTES * 2 ** 20)
    throw new Refusal(msg("content.tooManyBytes", { most: MAX_PHOTO_MEGABYTES }), "too-large");
  const start = Buffer.from(file.subarray(0, 12)).toString("latin1");
  if (!READABLE.test(start))
    throw new Refusal(HEIC.test(start) ? msg("content.heic") : msg("content.notImage"));
  await threads.acquire();
  try {
    // Loaded only now, since it is large and most processes never see a photo.
    const { default: open } = await import("sharp");
    open.cache(false);
    // This reads only the header, so the limit can be checked here, where the refusal can name the size.
    const { width, height } = await open(file, { limitInputPixels: false }).metadata().catch(refuseAsDamaged);
    if (width * height > MAX_PHOTO_MEGAPIXELS * 1e6)
      throw new Refusal(
        msg("content.tooManyPixels", { width, height, most: MAX_PHOTO_MEGAPIXELS }),
        "too-large",
      );
    // Many telephones write JPEG that draws a warning and shows well.
    return await work(
      open(file, { failOn: "error", autoOrient: true }).timeout({ seconds: SECONDS_ALLOWED }),
      open,
    );
  } finally {
    threads.release();
  }
}

/** A logo as a PNG that keeps its transparency, no larger than a sharp screen needs. */
export function resizeLogo(file: Uint8Array) {
  return withPicture(file, async (picture) => {
    const { data, info } = await picture
      .resize({ width: 720, height: 192, fit: "inside", withoutEnlargement: true })
      .png()
      .toBuffer({ resolveWithObject: true })
      .catch(refuseAsDamaged);
    return { png: data, width: info.width, height: info.height };
  });
}

/** The picture upright and in each size, as JPEG in sRGB. None of its metadata, such as where it was taken, is kept. */
export const resizePhoto = (file: Uint8Array) => withPicture(file, inEachSize);

async function inEachSize(picture: Sharp, open: typeof sharp): Promise<Resized> {
  const within = (size: PhotoSize) =>
    ({
      width: PHOTO_SIZES[size],
      height: PHOTO_SIZES[size],
      fit: "inside",
      withoutEnlargement: true,
    }) as const;
  const { data, info } = await picture
    .resize(within("large"))
    .flatten({ background: "white" })
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch(refuseAsDamaged);

  const { width, height, channels } = info;
  const files: Resized["files"] = [];
  for (const size of PHOTO_SIZE_NAMES) {
    const pixels = open(data, { raw: { width, height, channels } }).resize(within(size));
    files.push({ size, jpeg: await pixels.jpeg({ quality: JPEG_QUALITY, progressive: true }).toBuffer() });
  }
  return { width, height, files };
}
