"""The DSL as a format: its reader and its writer."""

from consensus_dag.formats.dsl.parser import Parser
from consensus_dag.formats.dsl.writer import write
from consensus_dag.formats.reading.sketch import Document, ReadOptions

__all__ = ["read", "write"]


def read(text: str, options: ReadOptions) -> Document:
    return Parser(text).parse()
