package org.rafda.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import org.rafda.api.DivergenceException;
import org.rafda.api.InvalidInputException;
import org.rafda.engine.Catalogue;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into a message and an exit code. */
record Failures(PrintWriter err, boolean debug) {
  int misuse(ParameterException e) {
    err.println("error: " + e.getMessage());
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  int report(Throwable failure) {
    err.println("error: " + explain(failure));
    if (debug) {
      failure.printStackTrace(err);
    }
    return isBadInput(failure) ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof InvalidInputException || failure instanceof InvalidPathException;
  }

  private String explain(Throwable failure) {
    if (isBadInput(failure) || failure instanceof DivergenceException) {
      return String.valueOf(failure.getMessage());
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory, with a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB; use fewer threads, members or features, or give Java more, as with RAFDA_OPTS=-Xmx8g";
    } else if (failure instanceof UncheckedIOException wrapper && wrapper.getCause() != null) {
      boolean bare = wrapper.getCause().toString().equals(wrapper.getMessage());
      return bare ? explain(wrapper.getCause()) : String.valueOf(wrapper.getMessage());
    } else if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return failure.getMessage() + ": permission denied";
    } else if (failure instanceof IOException) {
      return String.valueOf(failure.getMessage());
    }
    return Catalogue.explain(failure).orElse(failure.toString())
        + (debug ? "" : "\nRun again with --debug to see where.");
  }
}
