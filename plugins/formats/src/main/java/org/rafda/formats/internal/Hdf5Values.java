package org.rafda.formats.internal;

import static io.jhdf.Constants.UNDEFINED_ADDRESS;

import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.rafda.api.data.DataArray;
import org.rafda.api.data.ElementType;

/**
 * The values of an HDF5 dataset, unpacked a chunk at a time. The library's own reading would hold
 * them all twice, and give zeros for chunks that were never written, whatever the fill value.
 */
final class Hdf5Values {
  private static final int EXTERNAL_FILES = 7;

  final DataType type;
  final int[] shape;
  private final HdfBackingStorage file;
  private final List<FilterInfo> filters;

  /** The element that stands for those never written. */
  private final ByteBuffer fill;

  /** The shape of a chunk. A dataset in one piece is one chunk. */
  private int[] chunk;

  /** The chunks that were written, by the position of their first element. */
  private final Map<Integer, Supplier<ByteBuffer>> chunks = new HashMap<>();

  /** Chunks are kept unpacked for as long as the heap has room. */
  private final Map<Integer, SoftReference<ByteBuffer>> unpacked = new HashMap<>();

  private ByteBuffer current;
  private int currentCorner = -1;
  private int currentStride;

  /** Finds the values, or throws with the reason why they cannot be read. */
  Hdf5Values(Hdf5Object dataset, HdfBackingStorage file) {
    this.file = file;
    if (!(dataset.message(DataSpaceMessage.MESSAGE_TYPE) instanceof DataSpaceMessage extent
        && dataset.message(DataTypeMessage.MESSAGE_TYPE) instanceof DataTypeMessage element)) {
      throw new UnsupportedHdfException("it has no type");
    }
    DataSpace space = extent.getDataSpace();
    type = element.getDataType();
    shape = space.getDimensions();
    chunk = shape;
    fill =
        dataset.message(FillValueMessage.MESSAGE_TYPE) instanceof FillValueMessage given
                && given.isFillValueDefined()
            ? given.getFillValue().rewind().slice()
            : ByteBuffer.allocate(0);
    current = fill;
    filters =
        dataset.message(FilterPipelineMessage.MESSAGE_TYPE) instanceof FilterPipelineMessage all
            ? all.getFilters()
            : List.of();
    filters.forEach(Hdf5Values::requireKnown);
    if (dataset.has(EXTERNAL_FILES)) {
      throw new UnsupportedHdfException("its values are in other files");
    }
    var layout = Objects.requireNonNull(dataset.message(DataLayoutMessage.MESSAGE_TYPE));
    if (layout instanceof CompactDataLayoutMessage compact) {
      chunks.put(0, compact::getDataBuffer);
    } else if (layout instanceof ContiguousDataLayoutMessage whole) {
      if (whole.getAddress() != UNDEFINED_ADDRESS) {
        chunks.put(0, () -> file.map(whole.getAddress(), space.getTotalLength() * type.getSize()));
      }
    } else if (layout instanceof ChunkedDataLayoutMessage early) {
      chunk = early.getChunkDimensions();
      if (early.getBTreeAddress() != UNDEFINED_ADDRESS) {
        BTreeV1.createDataBTree(file, early.getBTreeAddress(), shape.length)
            .getChunks()
            .forEach(this::add);
      }
    } else if (layout instanceof ChunkedDataLayoutMessageV4 latest) {
      chunk = Arrays.copyOf(latest.getChunkDimensions(), shape.length);
      if (latest.getAddress() != UNDEFINED_ADDRESS) {
        index(latest, space).forEach(this::add);
      }
    }
  }

  private static void requireKnown(FilterInfo filter) {
    try {
      var unused = FilterManager.getPipeline(List.of(filter));
    } catch (HdfFilterException e) {
      throw new UnsupportedHdfException(
          "it is packed by HDF5's filter number %s. Save it again with gzip"
              .formatted(filter.getId()));
    }
  }

  /** The chunks in the layout of HDF5 1.10 and later, whose arrays leave room for growth. */
  private Collection<Chunk> index(ChunkedDataLayoutMessageV4 layout, DataSpace space) {
    long[] room = space.getDimensionsAsLong();
    long[] most = space.isMaxSizesPresent() ? space.getMaxSizes() : room;
    Arrays.setAll(room, axis -> Math.max(room[axis], most[axis]));
    var info =
        new DatasetInfo(
            Arrays.stream(chunk).reduce(type.getSize(), Math::multiplyExact), room, chunk);
    long address = layout.getAddress();
    return switch (layout.getIndexingType()) {
      case 1 -> new SingleChunkIndex(layout, info).getAllChunks();
      case 2 -> new ImplicitChunkIndex(address, info).getAllChunks();
      case 3 -> new FixedArrayIndex(file, address, info).getAllChunks();
      case 4 -> {
        // The library stops at the first chunk that is absent, and takes the first axis to grow.
        Collection<Chunk> found = new ExtensibleArrayIndex(file, address, info).getAllChunks();
        if (most[0] >= 0 || found.size() < io.jhdf.Utils.totalChunks(room, chunk)) {
          throw new UnsupportedHdfException(
              "in the latest HDF5 format it has unwritten parts, or grows along a later axis. Copy it with h5repack -l CONTI");
        }
        yield found;
      }
      default -> new BTreeIndex(file, address, info).getAllChunks();
    };
  }

  private void add(Chunk stored) {
    int corner = 0;
    boolean inside = stored.getAddress() != UNDEFINED_ADDRESS;
    for (int axis = 0; axis < shape.length; axis++) {
      corner = corner * shape[axis] + (int) stored.getChunkOffset()[axis];
      inside &= stored.getChunkOffset()[axis] < shape[axis];
    }
    if (inside) {
      chunks.put(corner, () -> unpack(stored));
    }
  }

  /** A chunk skips a filter that would have made it larger. */
  private ByteBuffer unpack(Chunk stored) {
    byte[] bytes = new byte[stored.getSize()];
    file.map(stored.getAddress(), bytes.length).get(bytes);
    List<FilterInfo> applied = new ArrayList<>(filters);
    applied.removeIf(filter -> stored.getFilterMask().get(filters.indexOf(filter)));
    return ByteBuffer.wrap(FilterManager.getPipeline(applied).decode(bytes));
  }

  /** The numbers that lie {@code offset} bytes into each element. */
  DataArray numbers(String name, ElementType number, int offset) {
    IntToDoubleFunction values =
        position -> {
          int start = seek(position);
          return current.capacity() == 0 ? 0 : number.get(current, start + offset);
        };
    return DataArray.of(name, shape, values);
  }

  double size() {
    return DataArray.of("", shape, position -> 0).size();
  }

  /** The elements of a vector of strings. */
  List<String> texts() {
    int count = shape[0];
    ByteBuffer all = ByteBuffer.allocate(count * type.getSize()).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      int start = seek(i);
      all.put(i * type.getSize(), current, start, Math.min(type.getSize(), current.capacity()));
    }
    String[] texts = (String[]) DatasetReader.readDataset(type, all, count, file);
    return Arrays.stream(texts).map(text -> String.valueOf(text).trim()).toList();
  }

  /** Makes an element's chunk the current one, and returns the byte at which the element starts. */
  private int seek(int position) {
    int corner = position;
    int within = 0;
    for (int axis = shape.length - 1, stride = 1, elements = 1; axis >= 0; axis--) {
      int index = position / stride % shape[axis] % chunk[axis];
      corner -= index * stride;
      within += index * elements;
      stride *= shape[axis];
      elements *= chunk[axis];
    }
    if (corner != currentCorner) {
      ByteBuffer kept = unpacked.containsKey(corner) ? unpacked.get(corner).get() : null;
      current = kept != null ? kept : chunks.getOrDefault(corner, () -> fill).get();
      if (kept == null) {
        unpacked.put(corner, new SoftReference<>(current));
      }
      currentCorner = corner;
      currentStride = chunks.containsKey(corner) ? type.getSize() : 0;
    }
    return within * currentStride;
  }
}
