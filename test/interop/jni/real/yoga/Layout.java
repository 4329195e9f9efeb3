import com.facebook.yoga.YogaAlign;
import com.facebook.yoga.YogaEdge;
import com.facebook.yoga.YogaFlexDirection;
import com.facebook.yoga.YogaMeasureOutput;
import com.facebook.yoga.YogaNode;
import com.facebook.yoga.YogaNodeFactory;

public class Layout {
    static YogaNode child(YogaNode parent) {
        YogaNode node = YogaNodeFactory.create();
        parent.addChildAt(node, parent.getChildCount());
        return node;
    }

    public static void main(String[] args) {
        YogaNode row = YogaNodeFactory.create();
        row.setFlexDirection(YogaFlexDirection.ROW);
        row.setAlignItems(YogaAlign.CENTER);
        row.setPadding(YogaEdge.ALL, 10);
        YogaNode label = child(row);
        label.setMeasureFunction((node, width, widthMode, height, heightMode) -> YogaMeasureOutput.make(80, 20));
        for (int share : new int[] {1, 3}) {
            YogaNode box = child(row);
            box.setFlexGrow(share);
            box.setHeight(40);
        }
        row.calculateLayout(300, 100);
        for (int i = 0; i < row.getChildCount(); i++) {
            YogaNode node = row.getChildAt(i);
            System.out.println(node.getLayoutX() + " " + node.getLayoutY() + " " + node.getLayoutWidth() + " " + node.getLayoutHeight());
        }

        // Yoga turns this into a C++ exception, which unwinds through its own frames and is thrown again at the edge.
        label.setMeasureFunction((node, width, widthMode, height, heightMode) -> {
            throw new IllegalStateException("cannot measure");
        });
        label.dirty();
        try {
            row.calculateLayout(300, 100);
        } catch (IllegalStateException e) {
            System.out.println(e.getMessage());
        }
    }
}
