import base64
from compression import zstd


def pack(texts):
    """Each text in Zstandard and then base 64. Node 20 has no encoder for it."""
    return [base64.b64encode(zstd.compress(text.encode(), 19)).decode() for text in texts]
