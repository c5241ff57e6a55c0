package org.sddip.cli.internal.history;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sddip.uc.internal.fit.Quantity;
import org.sddip.uc.internal.series.DateOrder;
import org.sddip.uc.internal.series.DecimalMark;
import org.sddip.uc.internal.series.SeriesOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Converters for options that take one of a few lower-case words. */
final class Choices {
  private Choices() {}

  static final class Decimal implements ITypeConverter<DecimalMark> {
    @Override
    public DecimalMark convert(String word) {
      return named(DecimalMark.values(), word.replace(".", "point").replace(",", "comma"));
    }
  }

  static final class Dates implements ITypeConverter<DateOrder> {
    @Override
    public DateOrder convert(String word) {
      return named(DateOrder.values(), word);
    }
  }

  static final class Stamps implements ITypeConverter<SeriesOptions.Stamps> {
    @Override
    public SeriesOptions.Stamps convert(String word) {
      return named(SeriesOptions.Stamps.values(), word);
    }
  }

  static final class Kind implements ITypeConverter<Quantity> {
    @Override
    public Quantity convert(String word) {
      return named(Quantity.values(), word);
    }
  }

  private static <T extends Enum<T>> T named(T[] choices, String word) {
    List<String> words =
        Stream.of(choices).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
    int position = words.indexOf(word.toLowerCase(Locale.ROOT));
    if (position < 0) {
      throw new TypeConversionException(
          "'" + word + "' is not known. Use " + String.join(" or ", words) + ".");
    }
    return choices[position];
  }
}
