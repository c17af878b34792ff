package org.nelsonsim.internal.report.figure;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a PNG. ImageIO copies each sample through a raster, and tries five filters on each row, which costs more than the painting. */
final class Png {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

    /** Eight bits each of red, green and blue; deflated; not interlaced. */
    private static final byte[] LAYOUT = {8, 2, 0, 0, 0};

    /** zlib's most thorough level that takes the first match it finds. */
    private static final int LEVEL = 3;

    private Png() {}

    /** The image must be of {@code TYPE_INT_RGB}, and no part of a larger one. */
    static byte[] of(BufferedImage image) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(SIGNATURE);
        ByteBuffer header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
        chunk(file, "IHDR", header.put(LAYOUT).array());
        chunk(file, "IDAT", deflated(image));
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private static byte[] deflated(BufferedImage image) {
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        int width = image.getWidth();
        // A row starts with its filter, and 0 is none.
        byte[] row = new byte[1 + 3 * width];
        byte[] buffer = new byte[1 << 14];
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(LEVEL);
        for (int first = 0; first < pixels.length; first += width) {
            unpack(pixels, first, row);
            deflater.setInput(row);
            while (!deflater.needsInput()) {
                bytes.write(buffer, 0, deflater.deflate(buffer));
            }
        }
        deflater.finish();
        while (!deflater.finished()) {
            bytes.write(buffer, 0, deflater.deflate(buffer));
        }
        deflater.end();
        return bytes.toByteArray();
    }

    private static void unpack(int[] pixels, int first, byte[] row) {
        for (int i = 1, pixel = first; i < row.length; i += 3, pixel++) {
            int color = pixels[pixel];
            row[i] = (byte) (color >> 16);
            row[i + 1] = (byte) (color >> 8);
            row[i + 2] = (byte) color;
        }
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
