package org.rafda.engine;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.UUID;
import org.rafda.api.InvalidInputException;

/**
 * Writes models, results and further files, such as pictures, so that a crash or a full disk leaves
 * the old file, or none, and never a part.
 */
public final class OutputFiles {
  /** Produces a file's bytes. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Contents {
    /** Writes the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private OutputFiles() {}

  /** Writes some bytes; otherwise as {@link #write(Path, Contents)}. */
  public static void write(Path file, byte[] contents) {
    write(file, out -> out.write(contents));
  }

  /**
   * Writes beside the file, making its folder if need be, and then takes its place.
   *
   * @throws UncheckedIOException with a message that names the file
   */
  public static void write(Path file, Contents contents) {
    try {
      String descriptor = descriptor(file);
      if (descriptor.equals("1") || descriptor.equals("2")) {
        // Opening it anew would not move on the position that the shell and others write at.
        FileDescriptor stream = descriptor.equals("1") ? FileDescriptor.out : FileDescriptor.err;
        fill(new FileOutputStream(stream), contents);
      } else if (isStream(file)) {
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          fill(out, contents);
        }
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), contents);
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new UncheckedIOException("cannot write " + file + ": " + cause, e);
    }
  }

  /**
   * Checks a file to be written, before any work is done for it.
   *
   * @throws InvalidInputException if it is a folder, cannot be written, or is one of the inputs
   */
  public static void check(Path file, List<Path> inputs) {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder; name a file to write.");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    if (!isStream(file)
        && (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder))) {
      throw new InvalidInputException(
          "cannot write " + file + ": " + folder + " is not a folder that may be written to.");
    }
    if (inputs.stream().anyMatch(input -> isSame(file, input))) {
      throw new InvalidInputException(
          file + " is also an input, and would be lost; name another file to write.");
    }
  }

  /**
   * Whether a name is that of a pipe, a device or an open descriptor: written to, never replaced.
   */
  public static boolean isStream(Path file) {
    return (Files.exists(file) && !Files.isRegularFile(file)) || !descriptor(file).isEmpty();
  }

  /** The number of the descriptor that a name such as /dev/stdout stands for; empty if none. */
  private static String descriptor(Path file) {
    Path hop = file.toAbsolutePath();
    try {
      for (int links = 0; links < MOST_LINKS && hop.getParent() != null; links++) {
        if (hop.getParent().toRealPath().toString().matches("/dev/fd|/proc/[0-9]+/fd")) {
          return String.valueOf(hop.getFileName());
        }
        hop = hop.resolveSibling(Files.readSymbolicLink(hop));
      }
      return "";
    } catch (IOException notALink) {
      return "";
    }
  }

  private static boolean isSame(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException e) {
      return false; // One of them does not exist.
    }
  }

  private static void replace(Path target, Contents contents) throws IOException {
    Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    Path folder = draft.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    draft.toFile().deleteOnExit(); // For Ctrl-C, which runs no finally block.
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        copyPermissions(target, draft);
        fill(Channels.newOutputStream(channel), contents);
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Comes before any byte is written, so that a private file is never open to others. */
  private static void copyPermissions(Path target, Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      try {
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException notAllowedHere) {
        // Only some users may give a file away, and some file systems have no permissions.
      }
    }
  }

  /** Leaves the stream open, whatever the contents do. */
  private static void fill(OutputStream stream, Contents contents) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(stream, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        }) {
      contents.writeTo(out);
    }
  }
}
