import sys

from consensus_dag.cli import main

if __name__ == "__main__":
    sys.exit(main())
