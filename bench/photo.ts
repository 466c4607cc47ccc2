import sharp from 'sharp';

/** Seeded colour noise of this size. */
function noise(width, height, seed) {
  const data = Buffer.alloc(width * height * 3);
  for (let at = 0, state = seed; at < data.length; at++) {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    data[at] = state >>> 24;
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

/** Writes a stand-in for a photograph: broad colour, detail and grain, so that it compresses about as one does. */
export async function writePhoto(path, width, height) {
  const layer = (cell, seed) =>
    noise(Math.ceil(width / cell), Math.ceil(height / cell), seed)
      .resize(width, height, { fit: 'fill' })
      .raw()
      .toBuffer();
  const [broad, detail, grain] = await Promise.all([layer(width / 8, 1), layer(12, 2), layer(1, 3)]);
  const mixed = broad.map((value, at) => 0.75 * value + 0.2 * detail[at] + 0.05 * grain[at]);
  const image = sharp(mixed, { raw: { width, height, channels: 3 } });
  await (path.endsWith('.jpg') ? image.jpeg({ quality: 90 }) : image.png({ adaptiveFiltering: true })).toFile(
    path,
  );
}
