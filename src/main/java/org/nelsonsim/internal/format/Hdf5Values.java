package org.nelsonsim.internal.format;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.nelsonsim.InputException;
import org.nelsonsim.internal.text.Spelling;

/** The bytes of an HDF5 dataset, row by row, outside the heap. */
final class Hdf5Values {
    /** The chains of filters that jhdf undoes rightly. It leaves the checksum on a chunk, which misleads LZF. */
    private static final String FILTERS =
            "(shuffle )?(lzf |(deflate )?(fletcher32 )?)|fletcher32 (shuffle )?(deflate )?";

    private Hdf5Values() {}

    static ByteBuffer of(String file, Dataset dataset) {
        Scratch.requireAddressable(file, dataset.getSizeInBytes());
        String place = file + ": " + Spelling.quoted(dataset.getPath());
        if (dataset.isEmpty()) {
            throw unwritten(place);
        }
        if (!(dataset instanceof ChunkedDataset chunked)) {
            return ((DatasetBase) dataset).getDataBuffer();
        }
        if (!hasKnownFilters(dataset)) {
            throw new InputException(place + " is compressed by a filter that Nelson lacks. Save it with gzip,"
                    + " or convert the file: h5repack -f GZIP=4 old.h5 new.h5.");
        }
        ByteBuffer values = Scratch.allocate(file, dataset.getSizeInBytes());
        int[] shape = dataset.getDimensions();
        int[] chunk = chunked.getChunkDimensions();
        // The slices of jhdf 0.10.0 are zeros past the first chunk, so each chunk is put in its place here.
        int[] corner = new int[shape.length];
        do {
            copy(
                    chunk(place, chunked, corner),
                    chunk,
                    corner,
                    values,
                    shape,
                    dataset.getDataType().getSize());
        } while (advance(corner, chunk, shape, shape.length));
        return values;
    }

    private static boolean hasKnownFilters(Dataset dataset) {
        try {
            return dataset.getFilters().stream()
                    .map(filter -> filter.getName() + " ")
                    .collect(Collectors.joining())
                    .matches(FILTERS);
        } catch (HdfException unknown) {
            return false;
        }
    }

    private static byte[] chunk(String place, ChunkedDataset dataset, int[] corner) {
        try {
            return dataset.getDecompressedChunk(corner.clone());
        } catch (HdfException failure) {
            throw String.valueOf(failure.getMessage()).startsWith("No chunk") ? unwritten(place) : failure;
        }
    }

    /** HDF5 would give zeros, which are no measurement. */
    private static InputException unwritten(String place) {
        return new InputException(
                place
                        + " has parts that were never written, as when a recording stops early. Save only the rows that were recorded.");
    }

    private static void copy(byte[] bytes, int[] chunk, int[] corner, ByteBuffer values, int[] shape, int size) {
        int[] extent = new int[shape.length];
        Arrays.setAll(extent, axis -> Math.min(chunk[axis], shape[axis] - corner[axis]));
        // Trailing axes that the chunk spans are copied in one piece.
        int last = shape.length - 1;
        int run = extent[last];
        while (last > 0 && chunk[last] == shape[last]) {
            last--;
            run *= extent[last];
        }
        int[] ones = new int[shape.length];
        Arrays.fill(ones, 1);
        int[] index = new int[shape.length];
        do {
            int from = 0;
            int to = 0;
            for (int axis = 0; axis < shape.length; axis++) {
                from = from * chunk[axis] + index[axis];
                to = to * shape[axis] + corner[axis] + index[axis];
            }
            values.put(to * size, bytes, from * size, run * size);
        } while (advance(index, ones, extent, last));
    }

    /** Moves an index on over the first axes, the last of them fastest. False once it has been everywhere. */
    private static boolean advance(int[] index, int[] steps, int[] ends, int axes) {
        for (int axis = axes - 1; axis >= 0; axis--) {
            index[axis] += steps[axis];
            if (index[axis] < ends[axis]) {
                return true;
            }
            index[axis] = 0;
        }
        return false;
    }
}
