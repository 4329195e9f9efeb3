package framework;

import android.os.Build;
import android.os.Bundle;
import android.util.ArrayMap;
import android.util.Log;
import android.util.LruCache;
import android.util.SparseArray;
import android.util.SparseIntArray;

// dalvik-only: the values are those of Android's API reference
// flags: -Dro.product.model=Pixel
public class Containers {
  public static void main(String[] args) {
    SparseArray<String> sparse = new SparseArray<>();
    for (int key : new int[] {5, -1, 9, 3, 7}) sparse.put(key, "v" + key);
    sparse.remove(9);
    System.out.println(sparse + " " + sparse.keyAt(1) + " " + sparse.get(4, "none")); // expect: {-1=v-1, 3=v3, 5=v5, 7=v7} 3 none
    SparseIntArray counts = new SparseIntArray();
    counts.put(1, 1000);
    System.out.println(counts.get(2) + " " + counts.indexOfValue(1000)); // expect: 0 0

    ArrayMap<String, Integer> map = new ArrayMap<>();
    for (String key : new String[] {"b", "BB", "a", "Aa"}) map.put(key, map.size());
    System.out.println(map + " " + map.indexOfKey("Aa") + " " + map.get("BB")); // expect: {a=2, b=0, BB=1, Aa=3} 3 1

    Bundle bundle = new Bundle();
    bundle.putInt("n", 4);
    System.out.println(bundle.getInt("n") + " " + bundle.getString("n") + " " + bundle.getLong("n", 6)); // expect: 4 null 6

    LruCache<String, String> cache = new LruCache<>(2);
    for (String key : "a b a c".split(" ")) if (cache.get(key) == null) cache.put(key, key);
    System.out.println(cache.snapshot()); // expect: {a=a, c=c}

    System.out.println(Build.MODEL + " " + Build.VERSION.SDK_INT); // expect: Pixel 26
    System.out.printf("%x %x%n", android.graphics.Color.parseColor("Teal"), android.graphics.Color.parseColor("#80ff0000")); // expect: ff008080 80ff0000
    System.out.println(android.os.LocaleList.forLanguageTags("de-CH,fr")); // expect: [de_CH,fr]
    System.out.println(new android.content.Intent("go").putExtra("n", 2).getIntExtra("n", 0)); // expect: 2
    Log.w("tag", "careful"); // stderr: W/tag: careful
  }
}
