package org.rafda.formats.internal;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.FillValueMessage;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.rafda.api.InvalidInputException;
import org.rafda.api.data.ElementType;

/**
 * The values of an HDF5 dataset, unpacked a chunk at a time. The library's own reading would hold
 * them all twice, and give zeros for chunks that were never written, whatever the fill value.
 */
final class Hdf5Values implements IntToDoubleFunction {
  private static final ByteBuffer UNWRITTEN = ByteBuffer.allocate(0);

  private static final int IMPLICIT_ARRAY = 2;
  private static final int EXTENSIBLE_ARRAY = 4;

  private final Dataset dataset;
  private final ElementType type;
  private final int offset;
  private final int stride;
  private final int[] shape;

  /** The shape of a chunk. A dataset in one piece is one chunk. */
  private final int[] chunk;

  /** Chunks are kept for as long as the heap has room. */
  private final Map<Integer, SoftReference<ByteBuffer>> unpacked = new HashMap<>();

  private ByteBuffer current = UNWRITTEN;
  private int currentNumber = -1;

  /** Reads numbers that lie {@code offset} bytes into each element. */
  Hdf5Values(Dataset dataset, ElementType type, int offset) {
    this.dataset = dataset;
    this.type = type;
    this.offset = offset;
    stride = dataset.getDataType().getSize();
    shape = dataset.getDimensions();
    chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : shape;
  }

  @Override
  public double applyAsDouble(int position) {
    int number = 0;
    int within = 0;
    for (int axis = shape.length - 1, rest = position, chunks = 1, elements = 1;
        axis >= 0;
        axis--) {
      int index = rest % shape[axis];
      rest /= shape[axis];
      number += index / chunk[axis] * chunks;
      within += index % chunk[axis] * elements;
      chunks *= shape[axis];
      elements *= chunk[axis];
    }
    if (number != currentNumber) {
      SoftReference<ByteBuffer> kept = unpacked.get(number);
      ByteBuffer bytes = kept == null ? null : kept.get();
      if (bytes == null) {
        bytes = unpack(number);
        unpacked.put(number, new SoftReference<>(bytes));
      }
      current = bytes;
      currentNumber = number;
    }
    return current.capacity() == 0 ? fill() : type.get(current, within * stride + offset);
  }

  private ByteBuffer unpack(int number) {
    if (!(dataset instanceof ChunkedDataset chunked)) {
      return dataset.isEmpty() ? UNWRITTEN : ((DatasetBase) dataset).getDataBuffer().slice();
    }
    if (isIndexedByAnArray() && canGrowSideways()) {
      throw unread("has room to grow along an axis other than its first");
    }
    int[] corner = new int[shape.length];
    for (int axis = shape.length - 1, rest = number; axis >= 0; rest /= shape[axis--]) {
      corner[axis] = rest % shape[axis] * chunk[axis];
    }
    try {
      return ByteBuffer.wrap(chunked.getDecompressedChunk(corner));
    } catch (HdfException e) {
      String cause = String.valueOf(e.getMessage());
      // An index leaves an unwritten chunk out, or gives it no address.
      if (cause.startsWith("No chunk with offset") || cause.endsWith("at address -1")) {
        if (indexType() == EXTENSIBLE_ARRAY) {
          throw unread("can grow and has parts that were never written");
        }
        return UNWRITTEN;
      }
      if (e instanceof HdfFilterException && cause.startsWith("A required filter")) {
        throw new InvalidInputException(
            "'"
                + dataset.getName()
                + "' is packed by HDF5's filter number "
                + cause.substring(cause.lastIndexOf('=') + 1)
                + ", which is not read. Save it again with gzip, or unpacked.",
            e);
      }
      throw e;
    }
  }

  /** The kind of index in the layout of HDF5 1.10 and later; 0 for an earlier one. */
  private int indexType() {
    DataLayoutMessage layout =
        ((DatasetBase) dataset).getHeader().getMessageOfType(DataLayoutMessage.class);
    return layout instanceof DataLayoutMessage.ChunkedDataLayoutMessageV4 latest
        ? latest.getIndexingType()
        : 0;
  }

  private boolean isIndexedByAnArray() {
    return indexType() >= IMPLICIT_ARRAY && indexType() <= EXTENSIBLE_ARRAY;
  }

  private boolean canGrowSideways() {
    long[] most = dataset.getMaxSize();
    return IntStream.range(1, shape.length)
        .anyMatch(
            axis ->
                most[axis] < 0
                    || (most[axis] - 1) / chunk[axis] != (shape[axis] - 1) / chunk[axis]);
  }

  /** Refuses a dataset whose chunks the library would misplace or lose, and say nothing. */
  private InvalidInputException unread(String why) {
    return new InvalidInputException(
        "'"
            + dataset.getName()
            + "' "
            + why
            + ", which is not read in the latest HDF5 format. Copy it to a new file, as with h5repack -l CONTI.");
  }

  private double fill() {
    DatasetBase stored = (DatasetBase) dataset;
    if (!stored.getHeader().hasMessageOfType(FillValueMessage.class)) {
      return 0;
    }
    FillValueMessage fill = stored.getHeader().getMessageOfType(FillValueMessage.class);
    return fill.isFillValueDefined() ? type.get(fill.getFillValue().rewind(), offset) : 0;
  }
}
