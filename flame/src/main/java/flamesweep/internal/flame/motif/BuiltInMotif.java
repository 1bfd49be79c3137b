package flamesweep.internal.flame.motif;

import flamesweep.internal.common.JsonValue;
import flamesweep.internal.flame.Generator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A family of motifs, of which a seed picks one. The most striking come first. */
public enum BuiltInMotif {
  VORTEX("whirlpools of sparks"),
  SILK("one thread, swept into folded sheets"),
  LIGHTNING("forked discharges"),
  FEATHER("curled plumes with a bright quill"),
  FIRE("licking tongues"),
  COMET("bow shocks, with arcs thrown round them"),
  STARS("flares with long rays"),
  JULIAN("an orb in beaded rings"),
  SPIRAL("a spiral of spirals"),
  VEIL("translucent twisted sheets"),
  SHELL("a ribbed nautilus"),
  BUBBLES("rim-lit spheres that bud smaller ones"),
  FERN("fiddleheads"),
  GALAXY("two or three sweeping arms"),
  ORBITS("spirograph rings of wire"),
  SMOKE("soft curling wisps"),
  GLASS("nested panes with lit edges"),
  LACE("doilies of loops");

  private final String description;

  BuiltInMotif(String description) {
    this.description = description;
  }

  public String word() {
    return JsonValue.wordFor(this);
  }

  public String description() {
    return description;
  }

  public static List<String> words() {
    return Stream.of(values()).map(BuiltInMotif::word).toList();
  }

  /** In any letter case. */
  public static Optional<BuiltInMotif> named(String word) {
    return Stream.of(values()).filter(motif -> motif.word().equalsIgnoreCase(word)).findFirst();
  }

  /** Their palette index runs from 0 at the fringe to 1 at the core. */
  public List<Generator> generators(long seed) {
    Recipe recipe = new Recipe(seed);
    switch (this) {
      case VORTEX -> Families.vortex(recipe);
      case SILK -> Families.silk(recipe);
      case LIGHTNING -> Families.lightning(recipe);
      case FEATHER -> Families.feather(recipe);
      case FIRE -> Families.fire(recipe);
      case COMET -> Families.comet(recipe);
      case STARS -> Families.stars(recipe);
      case JULIAN -> Families.julian(recipe);
      case SPIRAL -> Families.spiral(recipe);
      case VEIL -> Families.veil(recipe);
      case SHELL -> Families.shell(recipe);
      case BUBBLES -> Families.bubbles(recipe);
      case FERN -> Families.fern(recipe);
      case GALAXY -> Families.galaxy(recipe);
      case ORBITS -> Families.orbits(recipe);
      case SMOKE -> Families.smoke(recipe);
      case GLASS -> Families.glass(recipe);
      case LACE -> Families.lace(recipe);
    }
    return recipe.generators();
  }
}
