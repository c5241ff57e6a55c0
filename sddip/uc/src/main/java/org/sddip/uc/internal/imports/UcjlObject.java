package org.sddip.uc.internal.imports;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sddip.InputException;
import org.sddip.input.internal.JsonField;
import org.sddip.io.Spelling;
import org.sddip.uc.InputFile;

/**
 * An object of a UnitCommitment.jl file, in which null means absent. It remembers which keys were
 * asked for, and knows the same object in every scenario.
 */
final class UcjlObject {
  /** A spare brace after the document, which UnitCommitment.jl's parser never reaches. */
  private static final Pattern LAST_BRACE = Pattern.compile("}\\s*\\z");

  /** Reactive power and voltages, whose keys have changed their names several times. */
  private static final Pattern OF_AC_MODELS = Pattern.compile("(?i).*\\(MVAr\\)|.*voltage.*");

  private final JsonField field;
  private final List<JsonField> inScenarios;
  private final Consumer<String> notes;
  private final Set<String> asked = new LinkedHashSet<>();
  private final Map<String, UcjlObject> children = new LinkedHashMap<>();

  /** Takes a document, those of all scenarios, and what takes a sentence for each liberty. */
  UcjlObject(JsonField field, List<JsonField> inScenarios, Consumer<String> notes) {
    this.field = field;
    this.inScenarios = inScenarios;
    this.notes = notes;
  }

  static JsonField parse(InputFile file, Consumer<String> notes) {
    try {
      return JsonField.parse(file.name(), file.text());
    } catch (InputException malformed) {
      try {
        JsonField root =
            JsonField.parse(file.name(), LAST_BRACE.matcher(file.text()).replaceFirst(""));
        notes.accept(file.name() + ": the stray brace at its end is ignored.");
        return root;
      } catch (InputException stillMalformed) {
        throw malformed;
      }
    }
  }

  JsonField field() {
    return field;
  }

  void note(String sentence) {
    notes.accept(field.file() + ": " + sentence);
  }

  JsonField get(String key) {
    asked.add(key);
    return member(field, key);
  }

  /** Returns the first of some spellings that is present, or else the first. */
  JsonField either(String... keys) {
    List<JsonField> given = Stream.of(keys).filter(this::has).map(this::get).toList();
    if (given.size() > 1 && !given.get(0).node().equals(given.get(1).node())) {
      throw given
          .get(0)
          .error("differs from " + given.get(1).path() + ", which means the same. Keep one.");
    }
    return given.isEmpty() ? get(keys[0]) : given.get(0);
  }

  boolean has(String key) {
    return get(key).isPresent();
  }

  /** Accepts keys that cannot change the optimum. */
  UcjlObject passOver(String... keys) {
    asked.addAll(List.of(keys));
    return this;
  }

  UcjlObject object(String key) {
    return children.computeIfAbsent(
        key,
        unused ->
            new UcjlObject(
                get(key), inScenarios.stream().map(each -> member(each, key)).toList(), notes));
  }

  /** Returns this object as each scenario has it, so that all can be given the same parts. */
  Stream<UcjlObject> inScenarios() {
    return inScenarios.stream().map(each -> new UcjlObject(each, inScenarios, note -> {}));
  }

  boolean isCertain() {
    return inScenarios.stream().allMatch(each -> each.node().equals(field.node()));
  }

  /** Returns the objects of a section by name, in the first scenario's order. */
  Map<String, UcjlObject> members(String key, int most) {
    UcjlObject section = object(key);
    JsonField first = section.inScenarios.get(0);
    List<String> names = first.isPresent() ? first.names() : List.of();
    if (!Set.copyOf(names).equals(Set.copyOf(has(key) ? get(key).names() : List.of()))) {
      throw get(key)
          .error(
              "has other entries than in " + first.file() + ". Give all scenarios the same ones.");
    } else if (names.size() > most) {
      throw get(key).error("has " + names.size() + " entries. Use at most " + most + ".");
    } else if (names.stream().anyMatch(String::isBlank)) {
      throw get(key).error("has an entry whose name is blank. Name it.");
    }
    Map<String, UcjlObject> members = new LinkedHashMap<>();
    names.forEach(name -> members.put(name, section.object(name)));
    return members;
  }

  /** Returns a list's items, of which a lone value is the only one. */
  List<JsonField> items(String key) {
    return items(get(key));
  }

  static List<JsonField> items(JsonField list) {
    return list.node().isArray() ? list.items() : list.isPresent() ? List.of(list) : List.of();
  }

  /** Refuses a candidate for investment. */
  void requireBuilt() {
    if (items("Investment cost ($)").stream().anyMatch(cost -> cost.number() != 0)) {
      throw get("Investment cost ($)")
          .error(
              "makes a candidate for investment, which sddip does not model. Remove the cost to take it as built, or else remove the candidate.");
    }
  }

  /** Hands every key that was never asked for, here or below, to the rule for unknown keys. */
  void requireAllRead() {
    for (String key : field.isPresent() ? field.names() : List.<String>of()) {
      JsonField value = member(field, key);
      boolean empty =
          !value.isPresent() || (value.node().isContainerNode() && value.node().isEmpty());
      if (!empty
          && !asked.contains(key)
          && !Remarks.isRemark(key)
          && !OF_AC_MODELS.matcher(key).matches()) {
        String advice = Spelling.advice(key, List.copyOf(asked));
        field
            .unknownKeys()
            .meet(
                key,
                value.error(
                    "is not a known field. "
                        + (advice.endsWith("?") ? advice : "Remove it, or correct its name.")));
      }
    }
    children.values().forEach(UcjlObject::requireAllRead);
  }

  private static JsonField member(JsonField object, String key) {
    JsonField value = object.isPresent() ? object.get(key) : object;
    return value.node().isNull() ? value.with(MissingNode.getInstance()) : value;
  }
}
