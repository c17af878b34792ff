package org.nelsonsim.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** A link to a file of the folder {@code figures}. It holds the file itself, as far as the page has room. */
final class Download {
    /** A larger file is compressed even where there is room. */
    private static final int MOST_PLAIN = 400_000;

    private static final int MARKUP = 250;

    private enum Form {
        PLAIN,
        /** The page's script unpacks it. Without scripts it is saved as gzip. */
        COMPRESSED,
        /** The page's script takes it from the picture. Without scripts the link leads to the folder. */
        PICTURE,
        FOLDER
    }

    private final String name;
    private final String type;
    private final boolean shown;
    private byte[] bytes;
    private Form form = Form.PLAIN;

    /** {@code shown} tells whether the figure's picture is this very file. */
    Download(String name, String type, byte[] bytes, boolean shown) {
        this.name = name;
        this.type = type;
        this.bytes = bytes;
        this.shown = shown;
    }

    /** Shrinks the links, the largest first, until they take at most {@code room} bytes together. */
    static void fit(List<Download> downloads, long room) throws IOException {
        for (Download download : largestFirst(downloads)) {
            if (download.form == Form.PLAIN && (download.bytes.length > MOST_PLAIN || size(downloads) > room)) {
                download.compress();
            }
        }
        for (Form smaller : List.of(Form.PICTURE, Form.FOLDER)) {
            for (Download download : largestFirst(downloads)) {
                if (size(downloads) > room && download.shown == (smaller == Form.PICTURE)) {
                    download.form = smaller;
                    download.bytes = new byte[0];
                }
            }
        }
    }

    private static List<Download> largestFirst(List<Download> downloads) {
        List<Download> sorted = new ArrayList<>(downloads);
        sorted.sort(Comparator.comparingInt(download -> -download.bytes.length));
        return sorted;
    }

    private static long size(List<Download> downloads) {
        return downloads.stream()
                .mapToLong(download -> MARKUP + 4L * download.bytes.length / 3)
                .sum();
    }

    private void compress() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new QuickGzip(packed)) {
            stream.write(bytes);
        }
        bytes = packed.toByteArray();
        form = Form.COMPRESSED;
    }

    String html() {
        String file = Page.escaped(name);
        String label = name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
        String data = Base64.getEncoder().encodeToString(bytes);
        return switch (form) {
            case PLAIN ->
                "<a download=\"" + file + "\" href=\"data:" + type + ";base64," + data + "\">" + label + "</a>";
            case COMPRESSED ->
                "<a download=\"" + file + ".gz\" data-unpacked=\"" + type + "\" href=\"data:application/gzip;base64,"
                        + data + "\">" + label + "<span> (gzip)</span></a>";
            case PICTURE -> "<a download=\"" + file + "\" data-picture href=\"figures/" + file + "\">" + label + "</a>";
            case FOLDER ->
                "<a href=\"figures/" + file + "\">" + label + " (too large for this page: in the folder figures)</a>";
        };
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream stream) throws IOException {
            super(stream, 1 << 14);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
