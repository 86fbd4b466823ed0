// Runs NewSpeak's VDM-SL semantics on VDMJ, behind Doublethink's protocol. See docs/languages/newspeak/vdmj.md.
//
//     java -cp vdmj.jar Adapter.java MODEL [--doublethink PROGRAM] [--seconds N]
//
// It is one file so that Java can run it with no build.

import com.fujitsu.vdmj.Settings;
import com.fujitsu.vdmj.config.Properties;
import com.fujitsu.vdmj.in.INNode;
import com.fujitsu.vdmj.in.expressions.INBinaryExpression;
import com.fujitsu.vdmj.in.expressions.INExpression;
import com.fujitsu.vdmj.in.expressions.INModExpression;
import com.fujitsu.vdmj.in.expressions.INPlusExpression;
import com.fujitsu.vdmj.in.expressions.INStarStarExpression;
import com.fujitsu.vdmj.in.expressions.INSubtractExpression;
import com.fujitsu.vdmj.in.expressions.INTimesExpression;
import com.fujitsu.vdmj.in.expressions.visitors.INExpressionVisitor;
import com.fujitsu.vdmj.in.modules.INModuleList;
import com.fujitsu.vdmj.lex.Dialect;
import com.fujitsu.vdmj.lex.LexException;
import com.fujitsu.vdmj.lex.LexLocation;
import com.fujitsu.vdmj.lex.LexTokenReader;
import com.fujitsu.vdmj.mapper.ClassMapper;
import com.fujitsu.vdmj.messages.VDMErrorsException;
import com.fujitsu.vdmj.runtime.Breakpoint;
import com.fujitsu.vdmj.runtime.Context;
import com.fujitsu.vdmj.runtime.ContextException;
import com.fujitsu.vdmj.runtime.ModuleInterpreter;
import com.fujitsu.vdmj.runtime.StateContext;
import com.fujitsu.vdmj.syntax.ModuleReader;
import com.fujitsu.vdmj.tc.TCNode;
import com.fujitsu.vdmj.tc.expressions.TCExpression;
import com.fujitsu.vdmj.tc.lex.TCNameToken;
import com.fujitsu.vdmj.tc.modules.TCModuleList;
import com.fujitsu.vdmj.typechecker.ModuleTypeChecker;
import com.fujitsu.vdmj.typechecker.TypeChecker;
import com.fujitsu.vdmj.values.BooleanValue;
import com.fujitsu.vdmj.values.FunctionValue;
import com.fujitsu.vdmj.values.IntegerValue;
import com.fujitsu.vdmj.values.MapValue;
import com.fujitsu.vdmj.values.NumericValue;
import com.fujitsu.vdmj.values.QuoteValue;
import com.fujitsu.vdmj.values.RecordValue;
import com.fujitsu.vdmj.values.SeqValue;
import com.fujitsu.vdmj.values.SetValue;
import com.fujitsu.vdmj.values.TupleValue;
import com.fujitsu.vdmj.values.Value;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

public class Adapter {
    static final String USAGE =
        "usage: java -cp vdmj.jar Adapter.java MODEL [--doublethink PROGRAM] [--seconds N]";
    static final long STACK_BYTES = 256L << 20;
    static final int POLL_MILLISECONDS = 50;

    public static void main(String[] arguments) {
        PrintStream out = System.out;
        System.setOut(System.err); // whatever VDMJ prints stays out of the protocol
        try {
            serve(Options.parse(arguments), out);
            System.exit(0);
        } catch (Exception failure) {
            System.err.println("vdmj adapter: " + failure.getMessage());
            System.exit(failure instanceof IllegalArgumentException ? 2 : 3);
        }
    }

    static void serve(Options options, PrintStream out) throws Exception {
        Model model = Model.load(options.model());
        Translator translator = new Translator(options.doublethink());
        out.println(model.hello());
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = in.readLine()) != null && !out.checkError();) {
            if (line.isBlank()) {
                continue;
            }
            Translation translation = translator.translate(line);
            String fields = translation.vdm() == null
                ? translation.refusal()
                : runWithin(options.seconds(), model, translation.vdm());
            String answer = "{" + translation.idField() + fields + "}\n";
            out.writeBytes(answer.getBytes(StandardCharsets.UTF_8));
            out.flush();
        }
    }

    /** VDMJ counts no steps, so the budget is processor time, which load hardly changes. */
    static String runWithin(double seconds, Model model, String vdm) throws Exception {
        FutureTask<String> task = new FutureTask<>(() -> model.run(vdm));
        Thread thread = new Thread(null, task, "case", STACK_BYTES);
        boolean late = false;
        thread.start();
        for (thread.join(POLL_MILLISECONDS); thread.isAlive(); thread.join(POLL_MILLISECONDS)) {
            if (ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId())
                > seconds * 1e9) {
                stop(thread, late);
                late = true;
            }
        }
        Breakpoint.setExecInterrupt(Breakpoint.NONE);
        model.restore();
        return late ? Json.status("limit", "VDMJ ran for more than " + seconds + " s") : task.get();
    }

    /** VDMJ looks for a cancellation between expressions, but not inside a set operation. */
    @SuppressWarnings({"deprecation", "removal"})
    static void stop(Thread thread, boolean askedBefore) {
        Breakpoint.setExecInterrupt(Breakpoint.TERMINATE);
        if (askedBefore && Runtime.version().feature() < 20) {
            thread.stop();
        }
    }
}

record Options(File model, String doublethink, double seconds) {
    static Options parse(String[] arguments) {
        if (arguments.length % 2 == 0 || arguments[0].startsWith("--")) {
            throw new IllegalArgumentException(Adapter.USAGE);
        }
        String doublethink = usualProgram();
        double seconds = 5;
        for (int i = 1; i < arguments.length; i += 2) {
            switch (arguments[i]) {
                case "--doublethink" -> doublethink = arguments[i + 1];
                case "--seconds" -> seconds = positive(arguments[i + 1]);
                default -> throw new IllegalArgumentException(Adapter.USAGE);
            }
        }
        return new Options(new File(arguments[0]), doublethink, seconds);
    }

    static double positive(String text) {
        if (!text.matches("\\d+(\\.\\d+)?") || Double.parseDouble(text) == 0) {
            throw new IllegalArgumentException("--seconds takes a number above 0, not " + text);
        }
        return Double.parseDouble(text);
    }

    /** This checkout's build, or else the one on the PATH. */
    static String usualProgram() {
        Path source = Path.of(System.getProperty("jdk.launcher.sourcefile", "")).toAbsolutePath();
        Path built = source.resolveSibling("../../build/doublethink").normalize();
        return Files.isExecutable(built) ? built.toString() : "doublethink";
    }
}

/** `idField` and `refusal` are JSON members. Either `vdm` or `refusal` is null. */
record Translation(String idField, String vdm, String refusal) {}

/** A running `doublethink fmt --to vdm`, which also spares this program from parsing JSON. */
class Translator {
    static final Pattern ANSWER =
        Pattern.compile("\\{(\"id\":\"(?:[^\"\\\\]++|\\\\.)*+\",)?(.*)\\}", Pattern.DOTALL);
    static final String VDM_KEY = "\"vdm\":\"";

    final Process process;
    final BufferedReader answers;

    Translator(String program) throws IOException {
        process = new ProcessBuilder(program, "fmt", "--to", "vdm", "--json", "-")
            .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        answers = process.inputReader(StandardCharsets.UTF_8);
        translate("{\"text\": \"skip\"}"); // tries the program, and tells it to expect JSON Lines
    }

    Translation translate(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        String answer = answers.readLine();
        Matcher parts = ANSWER.matcher(answer == null ? "" : answer);
        if (!parts.matches()) {
            throw new IOException("doublethink fmt --to vdm gave no translation");
        }
        String id = parts.group(1) == null ? "" : parts.group(1);
        String rest = parts.group(2);
        if (!rest.startsWith(VDM_KEY)) {
            return new Translation(id, null, rest);
        }
        // Printable ASCII and newlines, which JSON and Java escape alike.
        String vdm = rest.substring(VDM_KEY.length(), rest.length() - 1).translateEscapes();
        return new Translation(id, vdm, null);
    }
}

/** Ends a case with a status other than `ok` or `error`. */
class NoAnswer extends RuntimeException {
    final String status;

    NoAnswer(String status, String reason) {
        super(reason);
        this.status = status;
    }
}

/** The semantics, parsed once. A case's settings replace its values until `restore`. */
class Model extends ModuleInterpreter {
    static final Pattern SETTING = Pattern.compile("-- (\\w+) = (.*)");
    static final Pattern NOT_A_LONG = Pattern.compile("Value (\\S+) is not an? (integer|nat1?)");
    // On the published model, these search an infinite type or build an ill-formed value.
    static final String[] ALWAYS_STUCK = {"import", "for_range", "collect_range", "for_time",
                                          "takes", "assert_time", "assign_slice"};
    static final int MOST_VALUES_IN_A_RANGE = 100; // VDMJ's sets take quadratic time
    static final int LITERAL_TOO_LONG = 1014;
    static final int ARITHMETIC_OVERFLOW = 4169;

    final Map<String, TCNameToken> names = new HashMap<>();
    final Map<TCNameToken, Value> originals = new HashMap<>();
    final boolean repaired;

    static Model load(File file) throws Exception {
        if (!file.isFile() || !file.canRead()) {
            throw new IllegalArgumentException("cannot read the model " + file);
        }
        Properties.init();
        Settings.dialect = Dialect.VDM_SL;
        var reader =
            new ModuleReader(new LexTokenReader(file, Dialect.VDM_SL, StandardCharsets.UTF_8));
        var parsed = reader.readModules();
        refuseIfAny(file, reader.getErrors());
        TCModuleList checked = ClassMapper.getInstance(TCNode.MAPPINGS).init().convert(parsed);
        checked.combineDefaults();
        new ModuleTypeChecker(checked).typeCheck();
        refuseIfAny(file, TypeChecker.getErrors());
        return new Model(file, ClassMapper.getInstance(INNode.MAPPINGS).init().convert(checked),
                         checked);
    }

    static void refuseIfAny(File file, List<?> errors) {
        if (!errors.isEmpty()) {
            throw new IllegalArgumentException(file + " is not valid VDM-SL: " + errors.get(0));
        }
    }

    Model(File file, INModuleList executable, TCModuleList checked) throws Exception {
        super(executable, checked);
        Operand.watchAll(executable, Collections.newSetFromMap(new IdentityHashMap<>()));
        init();
        initialContext.keySet().forEach(name -> names.put(name.getName(), name));
        if (!names.containsKey("eval_Program")) {
            throw new IllegalArgumentException(file + " does not define eval_Program");
        }
        originals.putAll(initialContext);
        repaired = names.containsKey("fixes");
    }

    String hello() {
        return "{\"protocol\":1,\"name\":\"vdmj\",\"version\":\""
            + (repaired ? "repaired" : "published") + " model\",\"languages\":[\"newspeak\"],"
            + "\"max_range\":" + MOST_VALUES_IN_A_RANGE + ",\"unsupported\":"
            + Json.array(Stream.of(ALWAYS_STUCK).filter(node -> !repaired).map(Json::string)) + "}";
    }

    /** The members of the case's outcome. */
    String run(String vdm) {
        try {
            List<String> lines = vdm.lines().toList();
            for (String line : lines.subList(0, lines.size() - 1)) {
                apply(line);
            }
            return Outcomes.write(valueOf(lines.get(lines.size() - 1)));
        } catch (NoAnswer none) {
            return Json.status(none.status, none.getMessage());
        } catch (ContextException stuck) {
            String status = isExhaustion(stuck) ? "limit" : repaired ? "error" : "unsupported";
            return Json.status(status, "stuck: " + stuck.getMessage());
        } catch (StackOverflowError | OutOfMemoryError exhausted) {
            return Json.status("limit", exhausted.toString());
        } catch (LexException unread) {
            boolean tooLong = unread.number == LITERAL_TOO_LONG;
            return Json.status(tooLong ? "limit" : "invalid", unread.toString());
        } catch (VDMErrorsException illTyped) {
            return Json.status(repaired ? "invalid" : "unsupported", illTyped.getMessage());
        } catch (Exception fault) {
            return Json.status("unsupported", "VDMJ failed: " + fault);
        }
    }

    /** Whether it was the interpreter that could not go on, and not the semantics. */
    static boolean isExhaustion(ContextException stuck) {
        Matcher number = NOT_A_LONG.matcher(stuck.rawMessage);
        return stuck.isStackOverflow() || stuck.number == ARITHMETIC_OVERFLOW
            || number.matches() && Math.abs(Double.parseDouble(number.group(1))) > Json.MOST_EXACT;
    }

    void apply(String line) throws Exception {
        Matcher setting = SETTING.matcher(line);
        TCNameToken name = setting.matches() ? names.get(setting.group(1)) : null;
        if (name == null) {
            throw new NoAnswer("unsupported", "the model has no such setting: " + line);
        }
        String value = setting.group(2);
        if (originals.get(name).deref() instanceof FunctionValue cost) {
            List<String> parameters = Collections.nCopies(cost.type.parameters.size(), "-:int");
            value = "lambda " + String.join(", ", parameters) + " & " + value;
        }
        initialContext.put(name, valueOf(value));
    }

    void restore() {
        initialContext.putAll(originals);
        LexLocation.clearLocations(); // VDMJ keeps every token's place, for coverage reports
    }

    /** Evaluates on this thread, with no scheduler and no debugger. */
    Value valueOf(String expression) throws Exception {
        TCExpression checked = parseExpression(expression, getDefaultName());
        typeCheck(checked, getGlobalEnvironment());
        INExpression executable = ClassMapper.getInstance(INNode.MAPPINGS).convertLocal(checked);
        Context context = new StateContext(LexLocation.ANY, "case", initialContext, null);
        context.setThreadState(null);
        return executable.eval(context);
    }
}

/**
 * Watches an operand of the model's arithmetic, and changes no value. VDMJ holds a whole number in
 * a long even if it is a real, lets `**` wrap round, and computes `mod` in doubles. Where that
 * could give a wrong answer with no warning, the case is a `limit`.
 */
class Operand extends INExpression {
    static final long MOST_TO_SQUARE = 3_037_000_499L;

    final INExpression watched;
    final transient LongPredicate isSafe;

    Operand(INExpression watched, LongPredicate isSafe) {
        super(watched.location);
        this.watched = watched;
        this.isSafe = isSafe;
    }

    static void watchAll(Object node, Set<Object> seen) throws ReflectiveOperationException {
        if (node instanceof List<?> list && seen.add(node)) {
            for (Object item : list) {
                watchAll(item, seen);
            }
        } else if (node instanceof INNode && seen.add(node)) {
            for (Field field : node.getClass().getFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    watchAll(field.get(node), seen);
                }
            }
            watchOperands(node);
        }
    }

    static void watchOperands(Object node) throws ReflectiveOperationException {
        LongPredicate isSafe;
        if (node instanceof INStarStarExpression) {
            isSafe = number -> Math.abs(number) <= MOST_TO_SQUARE;
        } else if (node instanceof INModExpression) {
            isSafe = number -> Math.abs(number) <= Json.MOST_EXACT / 2;
        } else if (node instanceof INPlusExpression || node instanceof INSubtractExpression
                   || node instanceof INTimesExpression) {
            isSafe = number -> (long) (double) number == number;
        } else {
            return;
        }
        for (String side : List.of("left", "right")) {
            Field field = INBinaryExpression.class.getField(side);
            field.setAccessible(true);
            field.set(node, new Operand((INExpression) field.get(node), isSafe));
        }
    }

    @Override
    public Value eval(Context context) {
        Value value = watched.eval(context);
        if (value.deref() instanceof IntegerValue number
            && !isSafe.test(number.intValue(context))) {
            throw new NoAnswer("limit", "VDMJ's arithmetic is not exact on " + number);
        }
        return value;
    }

    @Override
    public <R, S> R apply(INExpressionVisitor<R, S> visitor, S argument) {
        return watched.apply(visitor, argument);
    }

    @Override
    public String toString() {
        return watched.toString();
    }
}

/** Writes the model's results in the JSON of docs/languages/newspeak/tree.md. */
class Outcomes {
    record Flavour(int[] name, double power) {
        // The order of code points is that of UTF-8 bytes.
        static final Comparator<Flavour> ORDER =
            Comparator.comparing(Flavour::name, Arrays::compare).thenComparing(Flavour::power);

        @Override
        public String toString() {
            return "{\"name\":" + Json.string(new String(name, 0, name.length)) + ",\"power\":"
                + Json.number(power) + "}";
        }
    }

    static String write(Value result) {
        if (field(result, "val") instanceof QuoteValue) {
            return Json.status("error", "the semantics gives <err>");
        }
        Map<Long, Value> store = new TreeMap<>();
        ((MapValue) field(result, "sto")).values.forEach(
            (location, stored) -> store.put(whole(content(location)), content(stored)));
        Stream<String> cells = store.entrySet().stream().map(cell -> "{\"location\":"
            + cell.getKey() + ",\"value\":" + value(cell.getValue()) + "}");
        return "\"status\":\"ok\",\"value\":" + value(field(result, "val")) + ",\"store\":"
            + Json.array(cells) + ",\"time\":"
            + Json.array(items(field(result, "time")).map(Outcomes::whole));
    }

    static String value(Value value) {
        return value(field(value, "val"), field(value, "type"));
    }

    static String value(Value contents, Value type) {
        Object json = switch (kind(type)) {
            case "IntType" -> whole(contents);
            case "VoidType" -> "null";
            case "UnionType" -> value(contents);
            case "StructureType" -> Json.array(items(contents).map(Outcomes::scalar));
            case "VectorType" -> Json.array(items(contents).map(
                item -> item instanceof SeqValue ? value(item, field(type, "type")) : value(item)));
            default -> scalar(contents);
        };
        return "{\"type\":" + type(type) + ",\"value\":" + json + "}";
    }

    static String type(Value type) {
        String fields = switch (kind(type)) {
            case "IntType" -> "\"int\",\"width\":\""
                + as(QuoteValue.class, field(type, "rep")).value + "\",\"range\":"
                + runs(field(type, "range"));
            case "TrType" -> "\"bool\",\"range\":"
                + Json.array(items(field(type, "range")).map(Outcomes::scalar).sorted());
            case "Float" -> "\"real\",\"range\":" + intervals(field(type, "range")) + ",\"abserr\":"
                + scalar(field(type, "abserr")) + ",\"relerr\":" + scalar(field(type, "relerr"));
            case "VectorType" -> "\"vector\",\"low\":" + whole(field(type, "lower")) + ",\"high\":"
                + whole(field(type, "upper")) + ",\"element\":" + type(field(type, "type"));
            case "StructureType" -> "\"structure\",\"items\":"
                + Json.array(items(field(type, "tps")).map(Outcomes::type));
            case "UnionType" -> "\"union\",\"items\":" + members(field(type, "tps"));
            default -> "\"void\"";
        };
        Flavour[] flavours = flavours(type);
        String listed = ",\"flavours\":" + Json.array(Stream.of(flavours));
        return "{\"kind\":" + fields + (flavours.length == 0 ? "" : listed) + "}";
    }

    static String members(Value types) {
        return Json.array(items(types)
            .sorted((a, b) -> Arrays.compare(flavours(a), flavours(b), Flavour.ORDER))
            .map(Outcomes::type));
    }

    static String runs(Value set) {
        List<long[]> runs = new ArrayList<>();
        for (long number : items(set).mapToLong(Outcomes::whole).sorted().toArray()) {
            if (runs.isEmpty() || runs.get(runs.size() - 1)[1] + 1 != number) {
                runs.add(new long[] {number, number});
            }
            runs.get(runs.size() - 1)[1] = number;
        }
        return Json.array(runs.stream().map(Arrays::toString));
    }

    static String intervals(Value set) {
        return Json.array(items(set)
            .map(pair -> new long[] {whole(field(pair, "lower")), whole(field(pair, "upper"))})
            .sorted(Arrays::compare).map(Arrays::toString));
    }

    static Flavour[] flavours(Value type) {
        return items(field(type, "fl"))
            .map(flavour -> new Flavour(name(field(flavour, "label").toString()).toArray(),
                                        as(NumericValue.class, field(flavour, "dim")).value + 0.0))
            .sorted(Flavour.ORDER).toArray(Flavour[]::new);
    }

    /** A label prints as <phi>, as mk_token("text") or as mk_token([code points]). */
    static IntStream name(String label) {
        if (!label.startsWith("mk_token(")) {
            return label.codePoints();
        }
        String inside = label.substring("mk_token([".length(), label.length() - "])".length());
        return label.endsWith("\")") || inside.isEmpty()
            ? inside.codePoints()
            : Stream.of(inside.split(", ")).mapToInt(Integer::parseInt);
    }

    static String scalar(Value value) {
        return value instanceof BooleanValue ? value.toString()
                                             : Json.number(as(NumericValue.class, value).value);
    }

    static long whole(Value value) {
        long number = Long.parseLong(as(IntegerValue.class, value).toString());
        if (number > Json.MOST_EXACT || number < -Json.MOST_EXACT) {
            throw new NoAnswer("limit", "the whole number " + number + " is beyond 2^53");
        }
        return number;
    }

    static Stream<Value> items(Value value) {
        Collection<Value> items = value instanceof SetValue set ? set.values
            : value instanceof TupleValue tuple ? tuple.values : as(SeqValue.class, value).values;
        return items.stream().map(Value::deref);
    }

    static String kind(Value record) {
        return as(RecordValue.class, record).type.name.getName();
    }

    static Value field(Value record, String name) {
        return as(Value.class, as(RecordValue.class, record).fieldmap.get(name));
    }

    /** The only field of a record. */
    static Value content(Value record) {
        return as(RecordValue.class, record).fieldmap.get(0).value.deref();
    }

    /** The published model can build values that have no JSON form. */
    static <T extends Value> T as(Class<T> wanted, Value value) {
        if (value == null || !wanted.isInstance(value.deref())) {
            throw new NoAnswer("unsupported", "the result does not have the shape of its type");
        }
        return wanted.cast(value.deref());
    }
}

class Json {
    static final long MOST_EXACT = 1L << 53;

    static String status(String status, String reason) {
        return "\"status\":\"" + status + "\",\"reason\":" + string(reason);
    }

    static String array(Stream<?> items) {
        return items.map(Object::toString).collect(Collectors.joining(",", "[", "]"));
    }

    static String number(double value) {
        boolean isWhole = value == Math.rint(value) && Math.abs(value) <= MOST_EXACT;
        return isWhole ? Long.toString((long) value) : Double.toString(value);
    }

    static String string(String text) {
        return text.chars()
            .mapToObj(unit -> unit < ' ' || unit > '~' || unit == '"' || unit == '\\'
                ? String.format("\\u%04x", unit) : Character.toString(unit))
            .collect(Collectors.joining("", "\"", "\""));
    }
}
