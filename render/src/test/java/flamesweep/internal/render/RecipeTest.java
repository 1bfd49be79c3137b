package flamesweep.internal.render;

import flamesweep.internal.render.scene.Light;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flamesweep.internal.common.InputException;
import flamesweep.internal.render.scene.Scene;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RecipeTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Scene SCENE = Fixtures.sierpinski();
  private static final String CLEAN = new Recipe(SCENE.source(), SCENE.defaults().withLight(new Light(2, 30, 3.0, 0.5, 1.0, 1)), 8, 300).toJson();
  private static final List<String> VALUES =
      List.of(
          "null", "true", "0", "-1", "0.5", "1e999", "1e12", "\"\"", "\"x\"", "[]", "[2]", "{}");

  @Test
  void theFlamesOwnLightIsWrittenAsEarlierVersionsWroteIt() {
    String json = new Recipe(SCENE.source(), SCENE.defaults(), 8, 300).toJson();
    assertThat(json).doesNotContain("brightness", "hue", "gamma", "glow");
    assertThat(Recipe.read(json).settings().light()).isEqualTo(Light.UNCHANGED);
  }

  @Property(tries = 1000, seed = "1")
  void anEditedRecipeIsReadOrRefusedInWords(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    ObjectNode json = (ObjectNode) JSON.readTree(CLEAN);
    List<String> keys = json.propertyStream().map(Map.Entry::getKey).toList();
    json.set(
        keys.get(random.nextInt(keys.size())),
        JSON.readTree(VALUES.get(random.nextInt(VALUES.size()))));
    String text = json.toString();
    Recipe recipe;
    try {
      recipe =
          Recipe.read(
              random.nextBoolean() ? text : text.substring(0, random.nextInt(text.length())));
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return;
    }
    assertThat(Recipe.read(recipe.toJson())).isEqualTo(recipe);
  }
}
