"""Runs commands in Java processes that stay for the next one, and answers their calls of functions.

``Server.java`` has the protocol of commands, and ``Python.java`` that of calls.
"""

from __future__ import annotations

import atexit
import os
import selectors
import shutil
import struct
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

import numpy as np

from ._messages import Messages

#: What Java may call, by name. Each takes a number and a batch, and returns a batch.
Calls = dict[str, Callable[[float, Any], Any]]

_SECONDS_TO_END = 5
_CALL = struct.Struct(">iiid")
_PLUGIN = Path(__file__).parent / "program" / "rafda-python.jar"


def launcher() -> list[str]:
    """Returns the words that start the bundled program."""
    scripts = Path(__file__).parent / "program" / "bin"
    return [str(scripts / "rafda.cmd")] if os.name == "nt" else ["/bin/sh", str(scripts / "rafda")]


def _surroundings() -> tuple[str | None, ...]:
    """What a process takes from Python as it starts, and cannot be told later."""
    return os.getcwd(), *map(os.environ.get, ("JAVA_HOME", "RAFDA_OPTS", "RAFDA_PLUGINS"))


class _Process:
    """A Java process. It ends, and removes its folder, when its standard input is closed."""

    def __init__(self, options: str) -> None:
        self.surroundings = _surroundings()
        self.folder = ""
        self._log = tempfile.TemporaryFile()
        self._files: list[IO[bytes]] = [self._log]
        theirs: tuple[int, ...] = ()
        if os.name == "posix":
            calls, answers = os.pipe(), os.pipe()
            self._calls, self._answers = open(calls[0], "rb", 0), open(answers[1], "wb", 0)
            self._files += self._calls, self._answers
            theirs = calls[1], answers[0]
            options += (f" -Drafda.python.calls=/dev/fd/{calls[1]}"
                        f" -Drafda.python.answers=/dev/fd/{answers[0]}")
        # Its own session keeps a terminal's Ctrl-C from it. Unbuffered pipes are safe to fork.
        self._child = subprocess.Popen(
            launcher() + ["serve-pipes", tempfile.gettempdir()],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, bufsize=0,
            env={**os.environ, "RAFDA_OPTS": f"{options} {os.environ.get('RAFDA_OPTS', '')}"},
            pass_fds=theirs, start_new_session=True)
        for descriptor in theirs:
            os.close(descriptor)
        assert self._child.stdin and self._child.stdout
        self._requests, self._replies = self._child.stdin, self._child.stdout
        try:
            self.folder = self._receive()[1]
        except BaseException:
            self.close()
            raise

    def is_usable(self) -> bool:
        return (self._child.poll() is None and self.surroundings == _surroundings()
                and os.path.isdir(self.folder))

    def ask(self, letter: bytes, arguments: Sequence[str], messages: Messages,
            calls: Calls) -> tuple[int, str]:
        """Returns a request's exit code and standard output.

        An interruption, or an exception in a function that is called, ends the process.
        """
        texts = [argument.encode() for argument in arguments]
        request = struct.pack(">ci", letter, len(texts)) + b"".join(
            struct.pack(">i", len(text)) + text for text in texts)
        output: list[str] = []
        try:
            _write(self._requests, request)
            while True:
                if calls:
                    self._answer_until_reply(calls)
                kind, text = self._receive()
                if kind == b"x":
                    return int(text), "".join(output)
                if kind == b"o":
                    output.append(text)
                else:
                    messages.add(text)
        except BaseException:
            self.close()
            raise

    def _answer_until_reply(self, calls: Calls) -> None:
        """Functions run in the user's own thread, so their exceptions need no carrying."""
        with selectors.DefaultSelector() as pipes:
            for pipe in self._replies, self._calls:
                pipes.register(pipe, selectors.EVENT_READ)
            while all(key.fileobj is self._calls for key, _ in pipes.select()):
                size, variables, points, number = _CALL.unpack(self._read(self._calls, _CALL.size))
                call = self._read(self._calls, size + 8 * variables * points)
                batch = np.frombuffer(call, ">f8", offset=size).reshape(variables, points)
                with np.errstate(all="ignore"):  # Java deals with a point that blows up.
                    result = calls[call[:size].decode()](number, batch.T.astype(float, "C"))
                _write(self._answers, result.T.astype(">f8").tobytes())

    def _receive(self) -> tuple[bytes, str]:
        head = self._read(self._replies, 5)
        kind, size = struct.unpack(">ci", head)
        if kind not in b"foex":
            raise self._failure(head + self._replies.read(4096))
        return kind, self._read(self._replies, size).decode(errors="replace")

    def _read(self, pipe: IO[bytes], size: int) -> bytes:
        got = bytearray()
        while len(got) < size:
            more = pipe.read(size - len(got))
            if not more:
                raise self._failure(b"")
            got += more
        return bytes(got)

    def _failure(self, printed: bytes) -> RuntimeError:
        self._end()
        self._log.seek(0)
        said = (printed + self._log.read()).decode(errors="replace").strip()
        return RuntimeError(f"Java ended with code {self._child.returncode}. {said}".strip())

    def _end(self) -> None:
        self._requests.close()
        self._replies.close()
        try:
            self._child.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._child.kill()
            self._child.wait()

    def close(self) -> None:
        self._end()
        for file in self._files:
            file.close()
        if self.folder:
            shutil.rmtree(self.folder, ignore_errors=True)

    def disown(self) -> None:
        """Lets go of the copies of its pipes that a fork has made, so that it can still end."""
        for file in self._requests, self._replies, *self._files:
            file.close()
        self._child.returncode = 0


def _write(pipe: IO[bytes], data: bytes) -> None:
    left = memoryview(data)
    with suppress(BrokenPipeError):  # Reading then tells why.
        while left:
            left = left[pipe.write(left):]


class Job:
    """The use of a process by one caller, with a folder for files that go when the job ends.

    Its commands may call the functions that are put in `calls`.
    """

    def __init__(self, process: _Process, folder: Path, messages: Messages) -> None:
        self._process = process
        self._messages = messages
        self.folder = folder
        self.calls: Calls = {}

    def run(self, *arguments: object) -> str:
        """Runs a command and returns its standard output."""
        return self._ask(b"c", [str(word) for word in arguments])

    def options(self, command: str) -> frozenset[str]:
        """Returns the names of a command's options, without their dashes."""
        return frozenset(name.lstrip("-") for name in self._ask(b"n", [command]).split())

    def read(self, *arguments: object) -> str:
        """Returns, as CSV, the rows that ``forecast`` would read if it had these arguments."""
        return self._ask(b"r", [str(word) for word in arguments])

    def _ask(self, letter: bytes, arguments: Sequence[str]) -> str:
        if self.calls and letter != b"n":
            if os.name != "posix":
                raise RuntimeError("Java can call Python functions only on Linux and macOS")
            arguments = [*arguments, f"--plugins={_PLUGIN}"]
        code, output = self._process.ask(letter, arguments, self._messages, self.calls)
        if code != 0:
            raise (ValueError if code == 2 else RuntimeError)(self._messages.error())
        return output


class Java:
    """Keeps a process with some JVM options, and starts another when it must."""

    def __init__(self, options: str) -> None:
        self._options = options
        self._lock = threading.RLock()
        self._process: _Process | None = None
        self._is_busy = False

    @contextmanager
    def job(self, progress: bool = False) -> Iterator[Job]:
        """Waits for its turn, and afterwards issues the commands' warnings."""
        with self._lock:
            if self._is_busy:
                raise RuntimeError("a function that RAFDA calls cannot itself call RAFDA")
            if self._process is None or not self._process.is_usable():
                self.stop()
                self._process = _Process(self._options)
            folder = tempfile.mkdtemp(dir=self._process.folder)
            messages = Messages(folder, progress)
            self._is_busy = True
            try:
                yield Job(self._process, Path(folder), messages)
            finally:
                self._is_busy = False
                shutil.rmtree(folder, ignore_errors=True)
                messages.close()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.close()

    def after_fork(self) -> None:
        if self._process is not None:
            self._process.disown()
        self._lock, self._process, self._is_busy = threading.RLock(), None, False


# A JVM has one kernel, and kernels differ in their last bits. The launcher gives forecasts the
# lazy one, so they get the same here.
FORECASTS = Java("-Drafda.kernel=lazy")
LEARNING = Java("")


@atexit.register
def stop() -> None:
    """Ends the Java processes, which gives back their memory. The next call starts them again."""
    FORECASTS.stop()
    LEARNING.stop()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=FORECASTS.after_fork)
    os.register_at_fork(after_in_child=LEARNING.after_fork)
