package org.sddip.uc.internal.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.sddip.input.internal.JsonField;
import org.sddip.uc.internal.instance.Changes;
import org.sddip.uc.internal.instance.Domain;
import org.sddip.uc.internal.instance.Instance;
import org.sddip.uc.internal.instance.Limits;
import org.sddip.uc.internal.instance.Profile;

/** Reads and writes an outcome's changes, which nest as the document does, by name. */
final class ChangesFormat {
  private final Instance base;
  private final JsonField root;
  private final Map<List<String>, Domain> domains = new HashMap<>();
  private final Map<List<String>, Set<String>> members = new HashMap<>();

  /** The lines whose emergency limit is their normal one, by default. */
  private final Set<String> singlyRated = new HashSet<>();

  ChangesFormat(Instance base, JsonField root) {
    this.base = base;
    this.root = root;
  }

  static ObjectNode json(Changes changes, Map<List<String>, Domain> domains, int periods) {
    ObjectNode json = Json.object();
    changes
        .values()
        .forEach(
            (path, profile) -> {
              ObjectNode node = json;
              for (String name : path.subList(0, path.size() - 1)) {
                node = node.withObjectProperty(name);
              }
              new Profiles(periods)
                  .put(
                      node,
                      path.get(path.size() - 1),
                      Objects.requireNonNull(domains.get(path)),
                      profile);
            });
    return json;
  }

  Changes read(JsonField field, int periods) {
    if (!field.isPresent()) {
      return Changes.NONE;
    }
    if (domains.isEmpty()) {
      listNumbers();
    }
    Map<List<String>, Profile> values = new LinkedHashMap<>();
    read(field, List.of(), periods, values);
    for (List<String> path : List.copyOf(values.keySet())) {
      if (path.get(0).equals("lines")
          && path.get(2).equals("limit")
          && singlyRated.contains(path.get(1))) {
        values.putIfAbsent(List.of("lines", path.get(1), "emergencyLimit"), values.get(path));
      }
    }
    return new Changes(values);
  }

  private void listNumbers() {
    Changes.domains(base)
        .forEach(
            (path, domain) -> {
              domains.put(path, domain);
              for (int size = 0; size < path.size(); size++) {
                members
                    .computeIfAbsent(path.subList(0, size), parent -> new LinkedHashSet<>())
                    .add(path.get(size));
              }
            });
    Fields.optionalItems(root.get("lines"), Limits.LINES).stream()
        .filter(line -> !line.get("emergencyLimit").isPresent())
        .forEach(line -> singlyRated.add(line.get("name").text()));
  }

  private void read(
      JsonField field, List<String> path, int periods, Map<List<String>, Profile> values) {
    Domain domain = domains.get(path);
    if (domain != null) {
      values.put(
          path,
          field.node().isArray()
              ? Profile.of(
                  Fields.series(
                      field, periods, "the stage", value -> Profiles.value(value, domain)))
              : Profile.of(Profiles.value(field, domain)));
      return;
    }
    Set<String> known = members.getOrDefault(path, Set.of());
    Map<String, JsonField> given = new LinkedHashMap<>();
    if (field.node().isArray()
        && List.of("points", "startupCosts").stream().anyMatch(path::contains)) {
      Fields.items(field, known.size(), known.size())
          .forEach(item -> given.put(Integer.toString(given.size()), item));
    } else {
      field.names().forEach(name -> given.put(name, field.get(name)));
    }
    given.forEach(
        (name, member) -> {
          if (!known.contains(name)) {
            throw member.error(
                "is nothing that an outcome can change in this instance. "
                    + Names.advice(name, known));
          }
          read(member, Stream.concat(path.stream(), Stream.of(name)).toList(), periods, values);
        });
  }
}
