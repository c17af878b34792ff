package org.nelsonsim.internal.report.figure;

import java.util.List;

/** How a series is drawn. The colours are Okabe and Ito's, which colour-blind readers can tell apart. */
public record Ink(int color, float width, Dash dash, Symbol symbol) {
    public static final Ink BLACK = of(0x000000, Symbol.SQUARE);
    public static final Ink GREY = of(0x808080, Symbol.DIAMOND);
    public static final Ink ORANGE = of(0xe69f00, Symbol.TRIANGLE);
    public static final Ink SKY = of(0x56b4e9, Symbol.DIAMOND);
    public static final Ink GREEN = of(0x009e73, Symbol.DIAMOND);
    public static final Ink BLUE = of(0x0072b2, Symbol.CIRCLE);
    public static final Ink VERMILION = of(0xd55e00, Symbol.CIRCLE);
    public static final Ink PURPLE = of(0xcc79a7, Symbol.SQUARE);
    public static final Ink GUIDE = GREY.thin();

    /** Styles that survive printing in grey. */
    public enum Dash {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOTTED
    }

    public enum Symbol {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND
    }

    private static Ink of(int color, Symbol symbol) {
        return new Ink(color, 1.8f, Dash.SOLID, symbol);
    }

    /** Distinct inks for any number of series. */
    public static Ink number(int index) {
        List<Ink> inks = List.of(BLUE, ORANGE, BLACK, GREEN, VERMILION, PURPLE, SKY);
        return inks.get(index % inks.size()).with(Dash.values()[index % Dash.values().length]);
    }

    public Ink with(Dash other) {
        return new Ink(color, width, other, symbol);
    }

    public Ink dashed() {
        return with(Dash.DASHED);
    }

    public Ink dotted() {
        return with(Dash.DOTTED);
    }

    public Ink thin() {
        return new Ink(color, 0.8f, dash, symbol);
    }

    public Ink thick() {
        return new Ink(color, 5f, dash, symbol);
    }
}
