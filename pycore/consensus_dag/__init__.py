"""Combine and compare several Bayesian network structures.

The public names are those of `api/public.py`. They are imported when the first of them is used,
so that the page, which imports `consensus_dag.web`, starts with only the modules that it needs.
"""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from consensus_dag.api.public import *  # noqa: F403
else:

    def __getattr__(name):
        # `from consensus_dag import formats` asks here before it looks for a module.
        if name.isidentifier() and not find_spec(f"{__name__}.{name}"):
            public = import_module(f"{__name__}.api.public")
            globals().update({key: getattr(public, key) for key in ("__all__", *public.__all__)})
            if name in globals():
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*__getattr__("__all__"), *globals()})
