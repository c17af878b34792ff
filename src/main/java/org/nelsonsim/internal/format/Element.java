package org.nelsonsim.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** How one value is stored in bytes. */
record Element(Kind kind, int size, ByteOrder order) {
    enum Kind {
        FLOAT,
        SIGNED,
        UNSIGNED,
        UTF_8,
        UTF_32
    }

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    boolean isText() {
        return kind == Kind.UTF_8 || kind == Kind.UTF_32;
    }

    /** The layout of wider numbers, such as C's long double, depends on the machine that wrote them. */
    boolean isPortable() {
        return isText() || size == 8 || size == 4 || size == 2 || (size == 1 && kind != Kind.FLOAT);
    }

    boolean isSingle() {
        return kind == Kind.FLOAT && size == 4;
    }

    /** The buffer must be little-endian, whatever this element's order is. */
    double number(ByteBuffer bytes, int at) {
        if (isText()) {
            String text = text(bytes, at);
            return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        }
        long bits = bits(bytes, at);
        if (kind == Kind.FLOAT) {
            return size == 8
                    ? Double.longBitsToDouble(bits)
                    : size == 4 ? Float.intBitsToFloat((int) bits) : half(bits);
        }
        return kind == Kind.UNSIGNED && bits < 0 ? 0x1p64 + (double) bits : (double) bits;
    }

    String text(ByteBuffer bytes, int at) {
        if (!isText()) {
            return kind == Kind.FLOAT
                    ? text(number(bytes, at))
                    : kind == Kind.SIGNED ? Long.toString(bits(bytes, at)) : Long.toUnsignedString(bits(bytes, at));
        }
        byte[] letters = new byte[size];
        bytes.get(at, letters);
        String text = new String(
                letters,
                kind == Kind.UTF_8
                        ? StandardCharsets.UTF_8
                        : Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE"));
        return (text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0))).strip();
    }

    /** Whole numbers are written as a text file has them, for they may name tracks. */
    static String text(double number) {
        if (Double.isNaN(number)) {
            return "";
        }
        return number == Math.rint(number) && Math.abs(number) < 1e18
                ? Long.toString((long) number)
                : Double.toString(number);
    }

    private long bits(ByteBuffer bytes, int at) {
        long bits = switch (size) {
            case 8 -> bytes.getLong(at);
            case 4 -> bytes.getInt(at);
            case 2 -> bytes.getShort(at);
            default -> bytes.get(at);
        };
        int spare = 64 - 8 * size;
        long high = order == ByteOrder.BIG_ENDIAN ? Long.reverseBytes(bits) : bits << spare;
        return kind == Kind.SIGNED ? high >> spare : high >>> spare;
    }

    /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
    private static double half(long bits) {
        int exponent = (int) (bits >> 10) & 31;
        double fraction = (double) (bits & 1023);
        double size = exponent == 31
                ? fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN
                : exponent == 0 ? Math.scalb(fraction, -24) : Math.scalb(1024 + fraction, exponent - 25);
        return (bits & 0x8000) == 0 ? size : -size;
    }
}
