"""What a call may raise. A verdict, even a FAIL, is a result and no error."""


class NelsonError(Exception):
    """The base of this package's errors."""


class InputError(NelsonError, ValueError):
    """Bad input, for which the command exits with 2. The message is the command's."""


class NoVerdictError(NelsonError, RuntimeError):
    """The command gave up, as when a solver does not converge. It exits with 3, and has no result."""


class JavaError(NelsonError, RuntimeError):
    """Java is missing, is too old, cannot start, or ended during the call."""
