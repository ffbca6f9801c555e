package org.bactrian.cli;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a heap size such as {@code 512m}, {@code 1.5G} or {@code 64MiB} as a number of bytes. */
final class SizeConverter implements ITypeConverter<Long> {
    private static final Pattern SIZE = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)(?:([kmgt])i?)?b?");
    private static final BigDecimal LARGEST = BigDecimal.valueOf(16L << 30);

    @Override
    public Long convert(String text) {
        Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw new TypeConversionException("'" + text + "' is not a size such as 512m or 2g");
        }
        int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)));
        if (bytes.compareTo(LARGEST) > 0) {
            throw new TypeConversionException("'" + text + "' is over the largest heap, 16g");
        }
        if (bytes.longValue() == 0) {
            throw new TypeConversionException("'" + text + "' is less than one byte");
        }
        return bytes.longValue();
    }
}
