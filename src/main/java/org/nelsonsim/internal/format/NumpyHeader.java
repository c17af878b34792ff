package org.nelsonsim.internal.format;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of an .npy file, versions 1 to 3: a Python dictionary that gives the type, the order and the shape.
 *
 * @param length the bytes before the values
 */
record NumpyHeader(int length, String type, boolean columnMajor, long[] shape) {
    private static final int MOST_BYTES = 1 << 20;
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*(\\[.*\\]|'[^']*')", Pattern.DOTALL);
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern FIELD = Pattern.compile("\\((?:'([^']*)'|\"([^\"]*)\"),\\s*'([^']*)'\\),?\\s*");
    private static final Pattern CODE = Pattern.compile("([<>|=])([fiubSUV])(\\d{1,6})");

    static NumpyHeader read(InputStream stream) throws IOException {
        DataInputStream input = new DataInputStream(stream);
        input.skipNBytes(6);
        int version = input.readUnsignedShort() >> 8;
        int size =
                version == 1 ? Short.reverseBytes(input.readShort()) & 0xffff : Integer.reverseBytes(input.readInt());
        if (version < 1 || version > 3 || size < 0 || size > MOST_BYTES) {
            throw new IOException("no header of NumPy");
        }
        byte[] bytes = new byte[size];
        input.readFully(bytes);
        String text = new String(bytes, version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        Matcher shape = SHAPE.matcher(text);
        if (!type.find() || !shape.find() || !text.matches("(?s).*'fortran_order':\\s*(True|False).*")) {
            throw new IOException("no header of NumPy");
        }
        return new NumpyHeader(
                (version == 1 ? 10 : 12) + size,
                type.group(1),
                text.matches("(?s).*'fortran_order':\\s*True.*"),
                Pattern.compile("\\d+")
                        .matcher(shape.group(1))
                        .results()
                        .mapToLong(digits -> Long.parseLong(digits.group()))
                        .toArray());
    }

    /** @param values fetches the given number of bytes from after the header */
    Variable variable(String path, LongFunction<ByteBuffer> values) {
        if (Pattern.compile("'\\|O\\d*'").matcher(type).find()) {
            return new Variable.Unreadable(
                    path,
                    shape,
                    "holds pickled Python objects, which are never loaded, for they can run code."
                            + " Save numbers only: a.astype(float), or np.savez(file, t=t, x=x).");
        }
        if (Pattern.compile("'[<>]c\\d+'").matcher(type).find()) {
            return Variable.Unreadable.complex(path, shape);
        }
        if (Pattern.compile("'[<>][mM]8").matcher(type).find()) {
            return new Variable.Unreadable(
                    path, shape, "holds dates or time spans. Save seconds: (t - t[0]) / np.timedelta64(1, \"s\").");
        }
        return layout().map(layout -> layout.variable(
                        path,
                        shape,
                        columnMajor,
                        () -> values.apply(Arrays.stream(shape).reduce(layout.size(), Math::multiplyExact))))
                .orElseGet(
                        () -> new Variable.Unreadable(
                                path,
                                shape,
                                "has fields that are not single values. Save each column as a vector: np.savez(file, t=t, x=x)."));
    }

    private Optional<RowLayout> layout() {
        String inner = type.substring(1, type.length() - 1);
        if (type.startsWith("'")) {
            return element(inner).filter(element -> !inner.contains("V")).map(RowLayout::of);
        }
        List<RowLayout.Field> fields = new ArrayList<>();
        int offset = 0;
        Matcher field = FIELD.matcher(inner);
        for (int at = 0; at < inner.length(); at = field.end()) {
            Optional<Element> element =
                    field.region(at, inner.length()).lookingAt() ? element(field.group(3)) : Optional.empty();
            if (element.isEmpty()) {
                return Optional.empty();
            }
            // The type V is the padding between aligned fields.
            if (!field.group(3).contains("V")) {
                fields.add(new RowLayout.Field(
                        Objects.requireNonNullElse(field.group(1), field.group(2)), element.get(), offset));
            }
            offset = Math.addExact(offset, element.get().size());
        }
        return Optional.of(new RowLayout(fields, offset));
    }

    private static Optional<Element> element(String code) {
        Matcher parts = CODE.matcher(code);
        if (!parts.matches()) {
            return Optional.empty();
        }
        Element.Kind kind = switch (parts.group(2)) {
            case "f" -> Element.Kind.FLOAT;
            case "i" -> Element.Kind.SIGNED;
            case "u", "b" -> Element.Kind.UNSIGNED;
            case "U" -> Element.Kind.UTF_32;
            default -> Element.Kind.UTF_8;
        };
        return Optional.of(new Element(
                kind,
                Integer.parseInt(parts.group(3)) * (kind == Element.Kind.UTF_32 ? 4 : 1),
                parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN));
    }
}
