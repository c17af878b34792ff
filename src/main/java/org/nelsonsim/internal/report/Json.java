package org.nelsonsim.internal.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nelsonsim.internal.numerics.Digits;
import org.nelsonsim.internal.store.Content;

/** A JSON object that keeps the order of its fields. NaN, the infinities and empty optionals are null. */
public final class Json implements Content {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    public Json with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public Map<String, Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    @Override
    public void writeTo(OutputStream stream) throws IOException {
        Writer text = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
        JsonWriter json = new JsonWriter(text);
        json.setIndent("  ");
        write(json, this);
        text.write('\n');
        text.flush();
    }

    /** On one line. */
    String compact() {
        StringWriter text = new StringWriter();
        try {
            write(new JsonWriter(text), this);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static void write(JsonWriter json, @Nullable Object value) throws IOException {
        if (value instanceof Optional<?> optional) {
            write(json, optional.orElse(null));
        } else if (value instanceof Json object) {
            write(json, object.fields);
        } else if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                write(json.name(field.getKey().toString()), field.getValue());
            }
            json.endObject();
        } else if (value instanceof Collection<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(json, item);
            }
            json.endArray();
        } else if (value instanceof Double number) {
            json.jsonValue(Double.isFinite(number) ? Digits.exact(number) : null);
        } else if (value instanceof Number || value instanceof Boolean) {
            json.jsonValue(value.toString());
        } else {
            json.value(value == null ? null : value.toString());
        }
    }
}
