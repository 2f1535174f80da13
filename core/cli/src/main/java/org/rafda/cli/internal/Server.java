package org.rafda.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.rafda.cli.internal.commands.ReadRequest;
import picocli.CommandLine;

/**
 * Runs one command after another for the Python package, which starts it and holds its pipes. It
 * opens no socket, and is no part of the offered commands.
 *
 * <p>A request is a letter, a count and then that many texts. A reply is a letter and a text.
 * Counts are four bytes, big-endian, and a text is a count of bytes and then UTF-8.
 *
 * <table>
 *   <caption>Requests, each of which is answered as a command is</caption>
 *   <tr><td>{@code c}<td>Runs the command whose arguments are the texts
 *   <tr><td>{@code n}<td>Prints the name of each option of the command that the one text names
 *   <tr><td>{@code r}<td>Prints the rows that a forecast with those arguments would read
 * </table>
 *
 * <table>
 *   <caption>Replies</caption>
 *   <tr><td>{@code f}<td>Once, at the start: a folder for files, which goes when the server does
 *   <tr><td>{@code o}, {@code e}<td>What was flushed to standard output or standard error
 *   <tr><td>{@code x}<td>The command's exit code
 * </table>
 */
final class Server {
  /** The argument that starts it, before the folder for temporary files. */
  static final String COMMAND = "serve-pipes";

  private final DataInputStream requests;
  private final DataOutputStream replies;

  Server(InputStream requests, OutputStream replies) {
    this.requests = new DataInputStream(requests);
    this.replies = new DataOutputStream(new BufferedOutputStream(replies));
  }

  /**
   * Returns when the input ends, even in the middle of a command, and the process should then exit.
   * The system closes that pipe however the client dies.
   *
   * @param temporary where to make its folder
   */
  void serve(Path temporary) throws IOException {
    System.setProperty("rafda.terminal", "true");
    System.setIn(InputStream.nullInputStream());
    // Whatever a library or a plugin prints must not get among the replies, or the results.
    System.setErr(new PrintStream(new BufferedOutputStream(new Channel('e')), true, UTF_8));
    System.setOut(System.err);

    Path folder = Files.createTempDirectory(temporary, "rafda-");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
    ExecutorService commands = Executors.newSingleThreadExecutor();
    try {
      reply('f', folder.toString().getBytes(UTF_8));
      while (true) {
        byte kind = requests.readByte();
        String[] arguments = new String[requests.readInt()];
        for (int i = 0; i < arguments.length; i++) {
          byte[] text = new byte[requests.readInt()];
          requests.readFully(text);
          arguments[i] = new String(text, UTF_8);
        }
        commands.execute(() -> answer(kind, arguments));
      }
    } catch (IOException clientHasGone) {
      commands.shutdown();
    }
  }

  private void answer(byte kind, String[] arguments) {
    PrintWriter out = new PrintWriter(new Channel('o'), true, UTF_8);
    PrintWriter err = new PrintWriter(new Channel('e'), true, UTF_8);
    Supplier<CommandLine> reading =
        () -> new CommandLine(new ReadRequest()).setExpandAtFiles(false);
    int code =
        switch (kind) {
          case 'n' -> printOptions(arguments[0], out);
          case 'r' -> Main.run(reading, out, err, arguments);
          default -> Main.run(out, err, arguments);
        };
    try {
      reply('x', Integer.toString(code).getBytes(UTF_8));
    } catch (IOException clientHasGone) {
      // The input has ended too.
    }
  }

  private static int printOptions(String command, PrintWriter out) {
    CommandLine named = Main.commandLine(command).getSubcommands().get(command);
    if (named == null) {
      return CommandLine.ExitCode.USAGE;
    }
    named.getCommandSpec().options().forEach(option -> out.println(option.longestName()));
    return CommandLine.ExitCode.OK;
  }

  private synchronized void reply(char kind, byte[] text) throws IOException {
    replies.writeByte(kind);
    replies.writeInt(text.length);
    replies.write(text);
    replies.flush();
  }

  /** A command may still be adding files, which spoils an attempt. */
  private static void delete(Path folder) {
    for (int attempt = 0; attempt < 10 && Files.exists(folder); attempt++) {
      try {
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        Thread.onSpinWait();
      }
    }
  }

  /** Sends a reply at each flush, so that a message of several lines stays one. */
  private final class Channel extends ByteArrayOutputStream {
    private final char kind;

    Channel(char kind) {
      this.kind = kind;
    }

    @Override
    public synchronized void flush() throws IOException {
      byte[] text = toByteArray();
      reset();
      if (text.length > 0) {
        reply(kind, text);
      }
    }
  }
}
