package org.sddip.uc.internal.imports;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sddip.InputException;
import org.sddip.input.internal.UnknownKeys;
import org.sddip.uc.InputFile;
import org.sddip.uc.internal.format.Fields;
import org.sddip.uc.internal.instance.Limits;

/** The tables of a MATPOWER case: the fields of a struct, or in version 1 separate matrices. */
final class MatpowerFile {
  private static final Pattern RECOGNISED =
      Pattern.compile(
          "(?m)^\\h*+(function\\b[^=\\n]*+=|(\\w++\\.)?(baseMVA\\h*+=|(bus|gen|branch)\\h*+=[\\s.]*+\\[))");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eEdD][-+]?\\d+)?|[Ii]nf)");

  /** What a function of version 1 returns, in order. */
  private static final List<String> MATRICES =
      List.of("baseMVA", "bus", "gen", "branch", "areas", "gencost");

  private static final Pattern KNOWN =
      Pattern.compile(
          "version|baseMVA|bus|gen|branch|gencost|dcline|dclinecost|areas|gentype|genfuel|f|et|success|iterations|time_elapsed");
  private static final Pattern EXTENSION =
      Pattern.compile(
          "A|l|u|N|fparm|H|Cw|z[0lu]|storage|switch|ne_branch|(reserves|if|softlims)(\\..*)?");

  private static final int GEN_COLUMNS = 21;
  private static final int BRANCH_COLUMNS = 13;

  /** A row of a table. Its columns count from 1, as in MATPOWER's manual. */
  record Entry(String file, String table, int line, List<String> cells) {
    double number(int column, String name) {
      if (column > cells.size()) {
        throw error(
            "has " + cells.size() + " columns. Give " + name + " in column " + column + ".");
      }
      String cell = cells.get(column - 1);
      if (!NUMBER.matcher(cell).matches()) {
        throw error(
            "has "
                + name
                + " "
                + cell
                + ". Use a plain number: MATLAB code is not run, but savecase writes its results.");
      }
      return Double.parseDouble(cell.replaceFirst("[dD]", "e").replaceFirst("[Ii]nf", "Infinity"));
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

    /** Returns a limit on power, which is infinite beyond any power that there is. */
    double limit(int column, String name) {
      double value = number(column, name);
      return Math.abs(value) >= Limits.POWER ? value * Double.POSITIVE_INFINITY : value;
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
  private final MatlabScript script;
  private final Map<String, MatlabScript.Value> fields = new LinkedHashMap<>();
  private final Map<String, List<Entry>> tables = new HashMap<>();
  private final boolean isStruct;

  private MatpowerFile(InputFile file) {
    name = file.name();
    script = new MatlabScript(file);
    Map<String, MatlabScript.Value> values = script.values();
    List<String> outputs = script.outputs().isEmpty() ? outputsOfScript() : script.outputs();
    isStruct = outputs.size() == 1;
    if (isStruct) {
      String prefix = outputs.get(0) + ".";
      // A struct that was assigned as a whole, as from loadcase, is computed.
      Optional.ofNullable(values.get(outputs.get(0))).ifPresent(script::rows);
      values.forEach(
          (variable, value) -> {
            if (variable.startsWith(prefix)) {
              fields.put(variable.substring(prefix.length()), value);
            }
          });
    } else {
      for (int k = 0; k < Math.min(outputs.size(), MATRICES.size()); k++) {
        String field = MATRICES.get(k == 4 && outputs.size() == 5 ? 5 : k);
        Optional.ofNullable(values.get(outputs.get(k)))
            .ifPresent(value -> fields.put(field, value));
      }
    }
  }

  static boolean recognises(String text) {
    return RECOGNISED.matcher(text).find();
  }

  static MatpowerFile parse(InputFile file, UnknownKeys unknown) {
    MatpowerFile parsed = recognises(file.text()) ? new MatpowerFile(file) : null;
    if (parsed == null || !parsed.fields.containsKey("bus")) {
      throw new InputException(
          file.name()
              + ": is not a MATPOWER case. Give a .m file that sets and returns mpc.bus, mpc.gen and mpc.branch.");
    }
    parsed.fields.forEach(
        (field, value) -> {
          boolean empty = value.rows() != null && value.rows().isEmpty();
          if (!empty && !KNOWN.matcher(field).matches() && !Remarks.isRemark(field)) {
            String what =
                EXTENSION.matcher(field).matches()
                    ? "an extension that is not read"
                    : "not a known field";
            unknown.meet(
                field,
                new Entry(parsed.name, field, value.line(), List.of())
                    .error("is " + what + ". Remove it to solve the rest."));
          }
        });
    return parsed;
  }

  /** A script returns nothing, so its case is mpc, or else its one struct, or else its matrices. */
  private List<String> outputsOfScript() {
    List<String> structs =
        script.values().keySet().stream()
            .filter(variable -> variable.endsWith(".bus"))
            .map(variable -> variable.substring(0, variable.length() - ".bus".length()))
            .toList();
    return structs.isEmpty() ? MATRICES : structs.size() == 1 ? structs : List.of("mpc");
  }

  /** Returns whether branches have angle limits. In version 1, those columns hold results. */
  boolean hasAngleLimits() {
    for (Entry version : table("version")) {
      if (!version.cells().get(0).matches("[12]")) {
        throw version.error("is " + version.cells().get(0) + ". Save the case in version 2.");
      }
      return version.cells().get(0).equals("2") && width("branch") >= BRANCH_COLUMNS;
    }
    return isStruct
        && (width("branch") == BRANCH_COLUMNS
            || (width("branch") > BRANCH_COLUMNS && width("gen") >= GEN_COLUMNS));
  }

  private int width(String field) {
    return table(field).isEmpty() ? 0 : table(field).get(0).cells().size();
  }

  String name() {
    return name;
  }

  boolean assigns(String field) {
    return fields.containsKey(field);
  }

  /** Returns a table's rows, and none where it is absent. A lone value is a table of one cell. */
  List<Entry> table(String field) {
    return tables.computeIfAbsent(field, this::entries);
  }

  /**
   * Returns a table of costs, with a row for each of another table's. Reactive costs may follow.
   */
  List<Entry> costs(String field, String of) {
    int rows = table(of).size();
    if (table(field).size() != rows && table(field).size() != 2 * rows) {
      throw new InputException(
          "%s: mpc.%s has %d rows. Give one for each of the %d of mpc.%s."
              .formatted(name, field, table(field).size(), rows, of));
    }
    return table(field);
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

  private List<Entry> entries(String field) {
    MatlabScript.Value value = fields.get(field);
    List<Entry> entries =
        value == null
            ? List.of()
            : script.rows(value).stream()
                .map(row -> new Entry(name, field, row.line(), row.cells()))
                .toList();
    for (Entry entry : entries) {
      int width = entries.get(0).cells().size();
      // Hand-made cost tables often leave out the zeros that pad a short row.
      if (entry.cells().size() != width && !field.endsWith("cost")) {
        throw entry.error(
            "has "
                + entry.cells().size()
                + " values here, in place of "
                + width
                + ". Write plain numbers, with a point for decimals.");
      }
    }
    return entries;
  }
}
