"""Compresses with Zstandard, for which Node 20 has no encoder. Bytes are passed in and out as base 64."""

from base64 import b64decode, b64encode
from compression import zstd

LEVEL = 19
HEADER_LENGTH = 6  # The magic number, the descriptor and the window's size, when nothing optional is written.


def frames(contents):
    return [b64encode(zstd.compress(b64decode(content), LEVEL)).decode() for content in contents]


def blocks(texts, dictionary):
    """Compresses each text against a raw-content dictionary, and returns the frames without their headers."""
    parameter = zstd.CompressionParameter
    compressor = zstd.ZstdCompressor(
        options={parameter.compression_level: LEVEL, parameter.content_size_flag: 0},
        zstd_dict=zstd.ZstdDict(dictionary.encode(), is_raw=True).as_digested_dict,
    )
    packed = (compressor.compress(text.encode(), compressor.FLUSH_FRAME) for text in texts)
    return [b64encode(frame[HEADER_LENGTH:]).decode() for frame in packed]
