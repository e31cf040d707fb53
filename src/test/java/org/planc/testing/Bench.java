package org.planc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;

/** A generated Java bench. A decision is its number, and a refusal is -1, as in C. */
public final class Bench {
    private final Class<?> type;
    private Object target;

    public Bench(Generated code, long counts) {
        try {
            type = Arrays.stream(code.type().getClasses())
                    .filter(each -> each.getSimpleName().endsWith("Bench"))
                    .findFirst()
                    .orElseThrow();
            target = type.getConstructor(long.class).newInstance(counts);
        } catch (ReflectiveOperationException broken) {
            throw new LinkageError("no bench", broken);
        }
    }

    public int event(String name, int unit, long clock) {
        return number(call(name, new Class<?>[] {int.class, long.class}, unit, clock));
    }

    public int poll(long clock) {
        return number(call("poll", new Class<?>[] {long.class}, clock));
    }

    /** The result of a method with no argument. */
    public long ask(String name) {
        Object answer = call(name, new Class<?>[0]);
        return answer instanceof Number whole ? whole.longValue() : number(answer);
    }

    public int[] save() {
        return (int[]) call("save", new Class<?>[0]);
    }

    public int restore(int[] state) {
        Object restored = call("restore", new Class<?>[] {int[].class}, (Object) state);
        target = restored == null ? target : restored;
        return restored == null ? -1 : (int) ask("decision");
    }

    private static int number(Object decision) {
        return decision == null ? -1 : List.of("CONTINUE", "ACCEPT", "REJECT").indexOf(decision.toString());
    }

    private Object call(String name, Class<?>[] parameters, Object... arguments) {
        try {
            return type.getMethod(name, parameters).invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            assertThat(thrown.getCause()).isInstanceOf(IllegalArgumentException.class);
            return null;
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(name, missing);
        }
    }
}
