package flamesweep.internal.worker.motif;

import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.training.CopyRenderer;
import flamesweep.internal.kernels.training.MotifPyramid;
import flamesweep.internal.kernels.training.Planes;
import flamesweep.internal.worker.motif.MotifSettings.Subject;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Score;
import flamesweep.internal.worker.trial.ScoreRecipe;
import flamesweep.internal.worker.trial.Scores;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Trains a motif's copies. They arrive in the first half of the steps, the largest first. */
final class MotifFit implements Fit {
  private static final double GOAL_PIXELS_PER_UNIT = 192;
  private static final double COARSE_PIXELS_PER_UNIT = 64;
  private static final double COARSE_SHARE = 0.35;

  /** Copies arrive, and look at what is under them, at every so many steps. */
  private static final int ROUND = 10;

  private static final int LIKENESS_SIDE = 48;

  /** A dim copy gets more samples than its mass would give it, each counting for at least this. */
  private static final double LEAST_VISIBILITY = 1 / 16.0;

  private final Problem problem;
  private final Backend backend;
  private final MotifPlan plan;
  private final Layer motif;
  private final MotifPyramid pyramid;
  private final Goal goal;
  private final CopyColors colors;
  private final Placer placer;
  private final CopyRenderer renderer;
  private final List<Pose> poses = new ArrayList<>();
  private final float[] copies;
  private final float[] dCopies;
  private Light light;
  private Stage stage;
  private Planes dPicture;

  MotifFit(Problem problem, MotifPlan plan, Layer motif, Backend backend) {
    this.problem = problem;
    this.backend = backend;
    this.plan = plan;
    this.motif = motif;
    pyramid = Motifs.pyramid(motif, backend);
    colors = new CopyColors(problem, plan.palette(), plan.subject());
    goal =
        new Goal(
            problem,
            plan.subject(),
            !colors.comeFromPicture(),
            plan.character(),
            GOAL_PIXELS_PER_UNIT);
    placer =
        new Placer(pyramid, plan.character(), plan.copies(), goal.litShare(), problem.aspect());
    renderer = new CopyRenderer(backend.splatCopies(pyramid));
    copies = new float[CopyLayout.LENGTH * plan.copies()];
    dCopies = new float[copies.length];
    light = Light.of(plan.subject());
    stage = stageAt(COARSE_PIXELS_PER_UNIT);
    dPicture = new Planes(stage.size());
  }

  /** Starts from the first copies of a finished layer, which has this motif. */
  void keep(Layer layer, int count) {
    Copies given = Objects.requireNonNull(layer.copies());
    double exposure =
        ((Tone.Curve) layer.tone()).exposure() * pyramid.meanAlpha() / light.printGain();
    for (Copy copy : given.list().subList(0, Math.min(count, plan.copies()))) {
      Pose pose = Pose.of(toFrame().inverse().after(copy.affine()));
      double mass = exposure * copy.visibility() * copy.weight() / given.totalWeight();
      pose.numbers[Pose.LIGHT] = StrictMath.log(mass) - 2 * pose.numbers[Pose.SIZE];
      placer.lookUnder(pose, stage);
      pose.set(Pose.COLOR, Colors.brightest(pose.under()));
      placer.bound(pose, poses.size());
      poses.add(pose);
    }
  }

  static MotifFit resume(Problem problem, MotifPlan plan, Backend backend, byte[] saved) {
    ByteBuffer bytes = ByteBuffer.wrap(saved);
    double gamma = bytes.getDouble();
    List<Pose> poses = Stream.generate(Pose::new).limit(bytes.getInt()).toList();
    poses.forEach(pose -> Arrays.setAll(pose.numbers, _ -> bytes.getDouble()));
    Layer motif =
        FlameJson.read(StandardCharsets.UTF_8.decode(bytes).toString()).layers().getFirst();
    MotifFit fit = new MotifFit(problem, plan, motif, backend);
    fit.light = fit.light.withGamma(gamma);
    fit.poses.addAll(poses);
    return fit;
  }

  /**
   * The gamma, the poses, and then the motif, so that a later version's built-in motifs change
   * nothing.
   */
  @Override
  public byte[] save() {
    byte[] json = flameOf(motif.withTone(light.tone(1))).toJson().getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Double.BYTES * (1 + Pose.LENGTH * poses.size()) + Integer.BYTES + json.length);
    bytes.putDouble(light.gamma()).putInt(poses.size());
    poses.forEach(pose -> Arrays.stream(pose.numbers).forEach(bytes::putDouble));
    return bytes.put(json).array();
  }

  @Override
  public double step(int step) {
    double progress = (double) step / plan.steps();
    if (progress >= COARSE_SHARE && stage.pixelsPerUnit == COARSE_PIXELS_PER_UNIT) {
      stage = stageAt(plan.character().pixelsPerUnit());
      dPicture = new Planes(stage.size());
    }
    if (step == plan.steps() / 2
        && step > 0
        && plan.subject() == Subject.PICTURE
        && colors.comeFromPicture()) {
      calm();
    }
    if (step % Math.clamp(plan.steps() / 20, 1, ROUND) == 0) {
      double arrived = (2 * progress + 0.1) * (2 * progress + 0.1);
      addUpTo(
          step == plan.steps() - 1
              ? plan.copies()
              : (int) Math.min(plan.copies(), 6 + plan.copies() * arrived),
          step);
      poses.forEach(pose -> placer.lookUnder(pose, stage));
    }
    double loss = stage.loss.evaluate(draw(), dPicture);
    renderer.backward(copies, poses.size(), dPicture, dCopies);
    for (int rank = 0; rank < poses.size(); rank++) {
      Pose pose = poses.get(rank);
      pose.move(
          pose.gradient(copies, dCopies, CopyLayout.LENGTH * rank, stage.toPixels),
          Math.min(1, 0.1 + 2.5 * (1 - progress)));
      placer.bound(pose, rank);
    }
    return loss;
  }

  private Stage stageAt(double pixelsPerUnit) {
    Stage next = new Stage(problem, goal, plan.character(), pixelsPerUnit, plan.maskWeight());
    renderer.resize(next.size());
    return next;
  }

  /** Places copies without training them, until there are this many. */
  void addUpTo(int wanted, int step) {
    if (poses.size() < wanted) {
      placer.add(
          poses,
          wanted,
          draw().toPicture(),
          stage,
          light,
          new SplittableRandom(Seeds.derive(plan.seed(), step)));
    }
  }

  /** Raises the gamma where the motif's own contrast drowns the picture's. */
  private void calm() {
    Size size = Size.withLongerSide(LIKENESS_SIDE, problem.aspect());
    double likeness =
        draw()
            .toPicture()
            .resized(size)
            .correlation(problem.targetAt(size), problem.weights(size, 0));
    light =
        light.withGamma(
            light.gamma()
                + Math.clamp(16 * (plan.character().wantedLikeness() - likeness), 0, 1.6));
  }

  private Planes draw() {
    Affine toCells = CopyRenderer.fromPixels().after(stage.toPixels);
    for (int rank = 0; rank < poses.size(); rank++) {
      Pose pose = poses.get(rank);
      CopyColors.Ends ends = colors.inTraining(pose);
      int at = CopyLayout.LENGTH * rank;
      CopyLayout.put(
          toCells.after(pose.affine()),
          ends.fringe(),
          ends.core(),
          pose.mass() * (double) stage.size().pixels(),
          copies,
          at);
      copies[at + CopyLayout.LEVEL] = MotifPyramid.levelFor(pose.size() * stage.pixelsPerUnit);
    }
    return renderer.forward(copies, poses.size(), light.tone(1));
  }

  @Override
  public Flame result() {
    double brightest =
        poses.stream().mapToDouble(pose -> pose.numbers[Pose.LIGHT]).max().orElseThrow();
    List<CopyColors.Ends> ends = colors.finished(poses, goal.ground());
    List<Copy> list = new ArrayList<>();
    for (Pose pose : poses) {
      double visibility =
          Math.max(LEAST_VISIBILITY, StrictMath.exp((pose.numbers[Pose.LIGHT] - brightest) / 2));
      double[] map =
          Arrays.stream(toFrame().after(pose.affine()).toArray()).map(MotifFit::rounded).toArray();
      CopyColors.Ends own = ends.get(list.size());
      list.add(
          new Copy(
              rounded(pose.mass() / visibility),
              Affine.of(map, 0),
              rounded(Generator.opacityFor(visibility)),
              Rgba.parse(own.fringe().toHex()),
              Rgba.parse(own.core().toHex())));
    }
    Copies all = Objects.requireNonNull(motif.copies()).withList(list);
    return flameOf(
        motif
            .withCopies(all)
            .withTone(
                inOwnColors().tone(light.printGain() * all.totalWeight() / pyramid.meanAlpha())));
  }

  /**
   * A motif was fitted in white, so one that is drawn in its own colours is brightened to match.
   */
  private Light inOwnColors() {
    if (!plan.palette().equalsIgnoreCase(MotifSettings.FROM_MOTIF)
        || plan.subject() == Subject.INK) {
      return light;
    }
    double[] mean = new double[3];
    for (int at = 0; at < pyramid.start(1); at += MotifPyramid.POINT) {
      for (int c = 0; c < 3; c++) {
        mean[c] += pyramid.points()[at + MotifPyramid.COLOR + c];
      }
    }
    return light.brighter(1 / Math.clamp(Colors.peak(mean), 0.25, 1));
  }

  /** To the digits of a float, which keeps the file short. */
  private static double rounded(double number) {
    return Double.parseDouble(Float.toString((float) number));
  }

  private Affine toFrame() {
    return Affine.scaling(2 * Math.sqrt(Math.min(problem.aspect(), 1 / problem.aspect())));
  }

  private Flame flameOf(Layer layer) {
    return new Flame(problem.aspect(), Flame.DEFAULT_TONE_SIZE, background(), List.of(layer));
  }

  /** Light needs a dark ground. */
  private Rgba background() {
    Rgba given = Objects.requireNonNullElse(problem.background(), Rgba.BLACK);
    if (plan.subject() == Subject.INK) {
      return goal.ground();
    }
    return Colors.peak(given.toArray()) <= 0.3 ? given : Rgba.BLACK;
  }

  @Override
  public Score score(ScoreRecipe recipe) {
    Picture drawn =
        backend.draw(
            result(),
            problem.scoreSize().times(recipe.supersample()),
            recipe.samples(),
            recipe.seed());
    if (colors.comeFromPicture()) {
      return goal.isFigure()
          ? Scores.compare(drawn, drawn, goal.reference(), problem)
          : Scores.compare(drawn, problem);
    }
    Picture target = goal.isFigure() ? goal.reference() : problem.targetAt(problem.scoreSize());
    ToDoubleFunction<double[]> grey = plan.subject() == Subject.INK ? Colors::luma : Colors::peak;
    return Scores.compare(
        drawn, Colors.greys(drawn, grey), Colors.greys(target, Colors::luma), problem);
  }

  @Override
  public void close() {
    renderer.close();
  }
}
