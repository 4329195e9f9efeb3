package workloads;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turning objects into maps and back by reflection, as a data binder does. */
public class Mapping implements Workload {
  private final String[] names = new Inputs().text(25000).split("\\s");

  @Retention(RetentionPolicy.RUNTIME)
  @interface Key {
    String value();
  }

  static final class Parcel {
    @Key("to") String receiver;
    int grams;
    double price;
    @Key("next") Parcel follower;
  }

  private static String keyOf(Field field) {
    Key key = field.getAnnotation(Key.class);
    return key == null ? field.getName() : key.value();
  }

  private static Map<String, Object> toMap(Object object) throws Exception {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Field field : object.getClass().getDeclaredFields()) {
      Object value = field.get(object);
      map.put(keyOf(field), value instanceof Parcel ? toMap(value) : value);
    }
    return map;
  }

  private static <T> T fromMap(Class<T> type, Map<?, ?> map) throws Exception {
    T object = type.getDeclaredConstructor().newInstance();
    for (Field field : type.getDeclaredFields()) {
      Object value = map.get(keyOf(field));
      field.set(object, value instanceof Map ? fromMap(field.getType(), (Map<?, ?>) value) : value);
    }
    return object;
  }

  public long run() throws Exception {
    long sum = 0;
    for (int i = 0; i < names.length; i++) {
      Parcel parcel = new Parcel();
      parcel.receiver = names[i];
      parcel.grams = i;
      if (i % 3 == 0) (parcel.follower = new Parcel()).price = i / 4.0;
      Map<String, Object> map = toMap(parcel);
      sum += map.hashCode() + fromMap(Parcel.class, map).grams;
    }
    return sum;
  }
}
