"""What solvers share: the compiler's set-up, nodes, tables against angle, and linear and free-boundary solves."""
