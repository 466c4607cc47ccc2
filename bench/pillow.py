"""The picture work of a three-ink draw, as one would do it in Python: decode, fit, dither, pack two planes.

    pillow.py IMAGE WIDTH HEIGHT > planes
"""
import sys

from PIL import Image, ImageOps

WHITE, BLACK, RED = range(3)


def dithered(path, size):
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes.fromhex("ffffff 000000 ff0000"))
    upright = ImageOps.exif_transpose(Image.open(path)).convert("RGB")
    inks = ImageOps.pad(upright, size, color="white").quantize(palette=palette)
    return Image.frombytes("L", size, inks.tobytes())


def plane(inks, ones):
    return inks.point([255 if ink in ones else 0 for ink in range(256)], "1").tobytes()


if __name__ == "__main__":
    picture = dithered(sys.argv[1], (int(sys.argv[2]), int(sys.argv[3])))
    sys.stdout.buffer.write(plane(picture, {WHITE, RED}) + plane(picture, {RED}))
