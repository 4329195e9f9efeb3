import com.google.gson.*;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.*;

/** Gson leans on reflection, generic signatures, annotations and Unsafe.allocateInstance. */
public class GsonRoundTrip {
  enum Status { OPEN, @SerializedName("done") CLOSED }

  static class Entity {
    private long id = Long.MIN_VALUE + 1;
    transient int skipped = 1;
  }

  static class Box<T> {
    T content;
  }

  /** DEX sorts fields by name, and only our dx records their order, so they are declared in that of D8 and Android. */
  static class Ticket extends Entity {
    Map<String, List<Box<Short>>> boxes = new TreeMap<>();
    List<Ticket> children = new ArrayList<>();
    UUID key = new UUID(1, -1);
    char mark = '\u2028';
    BigDecimal price = new BigDecimal("12345678901234567890.50");
    float ratio = 0.1f;
    double[] readings = {0.1, -0.0, 1e21, 4.9e-324};
    Status status = Status.CLOSED;
    @SerializedName("heading")
    final String title;

    Ticket(String title) {
      this.title = title;
    }
  }

  public static void main(String[] args) {
    Ticket root = new Ticket("<\"r\u00e9sum\u00e9\" \ud83d\ude00>\n");
    Box<Short> box = new Box<>();
    box.content = -7;
    root.boxes.put("__proto__", Arrays.asList(box, null));
    root.children.add(new Ticket(null));

    Gson gson = new GsonBuilder().setPrettyPrinting().serializeNulls().create();
    Type type = new TypeToken<List<Ticket>>() {}.getType();
    String json = gson.toJson(List.of(root), type);
    System.out.println(json);
    List<Ticket> back = gson.fromJson(json, type);
    System.out.println(type + " " + gson.toJson(back, type).equals(json) + " " + back.get(0).skipped);
    System.out.println(back.get(0).boxes.get("__proto__").get(0).content.getClass());
    System.out.println(JsonParser.parseString(json));
    try {
      gson.fromJson("[{\"readings\": [1, true]}]", type);
    } catch (JsonSyntaxException e) {
      System.out.println(e.getMessage());
    }
  }
}
