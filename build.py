"""Build, serve, test or benchmark Consensus DAG. Needs only Python 3.11 or later, and Node."""

import argparse
import subprocess
import sys

from tools import checks, environment, server, static_site


def main() -> int:
    parser = argparse.ArgumentParser(description=f"{__doc__} With no command, it builds dist/.")
    commands = parser.add_subparsers(dest="command")
    serve = commands.add_parser("serve", help="build the site and serve it on localhost")
    serve.add_argument("--port", type=int, default=8000, help="default: 8000; 0 takes a free one")
    commands.add_parser("test", help="lint, types and all tests; other arguments go to pytest")
    commands.add_parser("bench", help="the benchmark; see bench --help", add_help=False)
    arguments, rest = parser.parse_known_args()
    if rest and arguments.command not in ("test", "bench"):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        if arguments.command == "bench":
            return checks.benchmark(rest)
        static_site.build()
        if arguments.command == "serve":
            server.serve(environment.DIST, arguments.port)
        elif arguments.command == "test":
            checks.test(rest)
    except subprocess.CalledProcessError as error:
        sys.exit(f"This step failed: {' '.join(map(str, error.cmd))}")
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    if sys.version_info[:2] < (3, 11):  # noqa: UP036
        sys.exit("Consensus DAG needs Python 3.11 or later.")
    sys.exit(main())
