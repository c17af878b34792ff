package org.nelsonsim.internal.report.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jfree.chart.text.TextUtils;

/** The one font of all figures. It is packed with the program, so a machine needs none of its own. */
final class Typeface {
    private static final Font BASE = load();

    static {
        // By default the library draws a turned label as outlines, which in an SVG are no text.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private Typeface() {}

    static Font sized(float points) {
        return BASE.deriveFont(points);
    }

    private static Font load() {
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        try (InputStream stream =
                Typeface.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf")) {
            if (System.getProperty("os.name", "").startsWith("Linux")
                    && System.getProperty("sun.awt.fontconfig") == null) {
                // With no fonts installed the JDK fails to configure its own, even to use ours. This is the least it
                // takes.
                Path configuration = Files.createTempFile("nelson-fonts", ".properties");
                configuration.toFile().deleteOnExit();
                Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
                System.setProperty("sun.awt.fontconfig", configuration.toString());
            }
            return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(stream));
        } catch (IOException | FontFormatException failure) {
            throw new IllegalStateException("the bundled font cannot be loaded", failure);
        }
    }
}
