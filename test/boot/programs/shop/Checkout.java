package shop;

public class Checkout {
    public static void main(String[] args) {
        System.out.println("items: " + args.length);
    }
}

class NoMain {}

class InstanceMain {
    public void main(String[] args) {}
}
