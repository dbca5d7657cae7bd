package org.ungauged.host.wps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.ungauged.run.InputException;

/** The key-value pairs of a query string. As OGC asks, keys match in any case. */
final class Kvp {
    private final Map<String, String> encoded = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Kvp(@Nullable String query) {
        for (String pair : StringUtils.split(Objects.requireNonNullElse(query, ""), '&')) {
            String key = decode(StringUtils.substringBefore(pair, '='));
            String value = StringUtils.substringAfter(pair, '=');
            String earlier = encoded.put(key, value);
            if (earlier != null && !earlier.equals(value)) {
                throw WpsException.invalid(key, "The parameter " + key + " is given twice");
            }
        }
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw new InputException(e, "A URL has a stray per cent sign; write it as %%25");
        }
    }

    /** The value as it stands in the URL, for those that have separators of their own. */
    Optional<String> encoded(String key) {
        return Optional.ofNullable(encoded.get(key)).filter(value -> !value.isEmpty());
    }

    Optional<String> get(String key) {
        return encoded(key).map(Kvp::decode);
    }

    String require(String key) {
        return get(key).orElseThrow(() -> WpsException.missing(key));
    }

    Kvp without(String... keys) {
        var rest = new Kvp(null);
        rest.encoded.putAll(encoded);
        Stream.of(keys).forEach(rest.encoded::remove);
        return rest;
    }

    /** Refuses every other key, since ignoring it could change the answer. */
    void allowOnly(String... keys) {
        for (String key : encoded.keySet()) {
            if (Stream.of(keys).noneMatch(key::equalsIgnoreCase)) {
                throw new InputException(
                        "the parameter %s is not supported here; it takes %s", key, String.join(", ", keys));
            }
        }
    }
}
