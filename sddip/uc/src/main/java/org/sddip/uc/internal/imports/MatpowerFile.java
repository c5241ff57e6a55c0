package org.sddip.uc.internal.imports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;
import org.sddip.uc.InputFile;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.instance.Limits;

/** The tables of a MATPOWER case: a MATLAB function that only assigns constants to fields. */
final class MatpowerFile {
  private static final Pattern BUS_TABLE =
      Pattern.compile("(?m)^\\h*+\\w++\\.(bus|gen|branch)\\h*+=\\s*+\\[");
  private static final Pattern ASSIGNMENT = Pattern.compile("\\w+\\.([\\w.]+)\\s*=\\s*(.*)");
  private static final Pattern NO_EFFECT =
      Pattern.compile("(function\\b.*|end|endfunction|return)?;?");
  private static final Pattern TOKEN =
      Pattern.compile("'[^']*'|\"[^\"]*\"|%.*|\\.\\.\\..*|[;\\[\\]{}]|[^\\s\\h,;%\\[\\]{}]+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|[Ii]nf)");

  /** A row of a table. Its columns count from 1, as in MATPOWER's manual. */
  record Entry(String file, String table, int line, List<String> cells) {
    double number(int column, String name) {
      if (column > cells.size()) {
        throw error(
            "has " + cells.size() + " columns. Give " + name + " in column " + column + ".");
      }
      String cell = cells.get(column - 1);
      if (!NUMBER.matcher(cell).matches()) {
        throw error("has " + name + " " + cell + ". Use a number.");
      }
      return Double.parseDouble(cell.replaceFirst("[Ii]nf", "Infinity"));
    }

    /** Returns a number of at most some size. */
    double within(int column, String name, double size) {
      double value = number(column, name);
      if (Math.abs(value) > size) {
        throw error(
            "has "
                + name
                + " "
                + cells.get(column - 1)
                + ". Use a number of at most "
                + Fields.show(size)
                + " in size.");
      }
      return value;
    }

    double power(int column, String name) {
      return within(column, name, Limits.POWER);
    }

    /** Returns a number that names something, such as a bus. */
    String label(int column, String name) {
      return Fields.show(within(column, name, Limits.POWER));
    }

    InputException error(String complaint) {
      return new InputException(file + ": line " + line + ": mpc." + table + " " + complaint);
    }
  }

  private final String name;
  private final Map<String, List<Entry>> tables = new LinkedHashMap<>();
  private final List<String> cells = new ArrayList<>();
  private @Nullable String open;
  private boolean bracketed;

  private MatpowerFile(String name) {
    this.name = name;
  }

  static boolean recognises(String text) {
    return BUS_TABLE.matcher(text).find();
  }

  static MatpowerFile parse(InputFile file) {
    if (!recognises(file.text())) {
      throw new InputException(
          file.name()
              + ": is not a MATPOWER case. Give a .m file that sets mpc.bus and mpc.branch.");
    }
    MatpowerFile parsed = new MatpowerFile(file.name());
    int number = 0;
    boolean inComment = false;
    for (String line : file.text().lines().map(String::strip).toList()) {
      number++;
      inComment |= line.equals("%{");
      if (!inComment) {
        parsed.read(line, number);
      }
      inComment &= !line.equals("%}");
    }
    if (parsed.open != null) {
      throw new InputException(
          file.name()
              + ": ends inside mpc."
              + parsed.open
              + ". Close it with ], or save the whole file again.");
    }
    return parsed;
  }

  String name() {
    return name;
  }

  Set<String> fields() {
    return tables.keySet();
  }

  /** Returns a table's rows, and none where it is absent. A lone value is a table of one cell. */
  List<Entry> table(String field) {
    return tables.getOrDefault(field, List.of());
  }

  List<Entry> required(String field, int most) {
    if (table(field).isEmpty() || table(field).size() > most) {
      throw new InputException(
          name
              + ": mpc."
              + field
              + " has "
              + table(field).size()
              + " rows. Give from 1 to "
              + most
              + ".");
    }
    return table(field);
  }

  private void read(String line, int number) {
    String rest = line;
    if (open == null) {
      Matcher assignment = ASSIGNMENT.matcher(line);
      if (!assignment.matches()) {
        requireNoEffect(line, number);
        return;
      }
      open = assignment.group(1);
      tables.put(open, new ArrayList<>());
      rest = assignment.group(2);
    }
    Matcher token = TOKEN.matcher(rest);
    while (open != null && token.find() && !token.group().startsWith("%")) {
      if (token.group().startsWith("...")) {
        return;
      }
      take(token.group(), number);
      if (open == null) {
        requireNoEffect(rest.substring(token.end()), number);
      }
    }
    take(";", number);
  }

  private void take(String token, int line) {
    switch (token) {
      case "[", "{" -> bracketed = true;
      case "]", "}", ";" -> {
        endRow(line);
        bracketed &= token.equals(";");
        open = bracketed ? open : null;
      }
      default -> cells.add(token.replaceAll("^['\"]|['\"]$", ""));
    }
  }

  private void endRow(int line) {
    if (open == null || cells.isEmpty()) {
      return;
    }
    Entry entry = new Entry(name, open, line, List.copyOf(cells));
    List<Entry> rows = table(open);
    // Hand-made cost tables often leave out the zeros that pad a short row.
    int width =
        bracketed
            ? rows.isEmpty() || open.endsWith("cost") ? cells.size() : rows.get(0).cells().size()
            : 1;
    if (cells.size() != width) {
      throw entry.error(
          "has "
              + cells.size()
              + " values here, in place of "
              + width
              + ". Write plain numbers, with a point for decimals.");
    }
    rows.add(entry);
    cells.clear();
  }

  private void requireNoEffect(String code, int line) {
    if (!NO_EFFECT.matcher(code.replaceFirst("%.*", "").strip()).matches()) {
      throw new InputException(
          name
              + ": line "
              + line
              + " is MATLAB code, which may change the tables and is not run. Load the case in MATPOWER, and write it with savecase.");
    }
  }
}
