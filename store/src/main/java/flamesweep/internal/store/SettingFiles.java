package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.store.files.JsonFile;
import flamesweep.internal.store.files.Storage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** A folder's copies of the files that settings name, such as a motif or a palette. */
final class SettingFiles {
  static final String FOLDER = "setting-files";

  private static final int MAX_NAME_LENGTH = 60;

  private SettingFiles() {}

  /**
   * Stores each text that has no copy yet. Copies are never dropped, since an earlier run's trials
   * may still need them.
   *
   * @return the path of every copy, by the setting's value
   */
  static Map<String, String> store(
      Storage storage, Map<String, String> stored, Map<String, String> texts) throws IOException {
    Map<String, String> paths = new TreeMap<>(stored);
    for (Map.Entry<String, String> file : new TreeMap<>(texts).entrySet()) {
      if (!paths.containsKey(file.getKey())) {
        String name = file.getKey().replaceFirst("(?s).*/", "").replaceAll("[^\\w.-]", "_");
        String path =
            FOLDER
                + "/"
                + (paths.size() + 1)
                + "-"
                + name.substring(Math.max(0, name.length() - MAX_NAME_LENGTH));
        storage.publish(path, file.getValue().getBytes(StandardCharsets.UTF_8));
        paths.put(file.getKey(), path);
      }
    }
    return paths;
  }

  /** Reads the manifest's list of them. */
  static Map<String, String> parse(JsonFile json, Storage storage) {
    Map<String, String> paths = new TreeMap<>();
    for (String value : json.fields().keySet()) {
      String path = json.text(value);
      if (!path.matches(FOLDER + "/\\d+-[\\w.-]*")) {
        throw new InputException(
            storage.describe(Manifest.FILE)
                + " is damaged: "
                + Quoted.of(path)
                + " is not a file in "
                + FOLDER
                + ". Restore it from a copy.");
      }
      paths.put(value, path);
    }
    return paths;
  }
}
