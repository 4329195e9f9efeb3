package workloads;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A graph of objects through Java's serialization and back. */
public class Serializing implements Workload {
  private final List<Account> accounts = new ArrayList<>();

  static final class Account implements Serializable {
    private static final long serialVersionUID = 1;
    String owner;
    long balance;
    Account sponsor;
    List<Integer> payments = new ArrayList<>();
  }

  public Serializing() {
    Inputs inputs = new Inputs();
    for (int i = 0; i < 8000; i++) {
      Account account = new Account();
      account.owner = inputs.word();
      account.balance = inputs.next(1 << 30) * 7L;
      account.sponsor = i == 0 ? null : accounts.get(inputs.next(i));
      for (int payment : inputs.ints(3, 5000)) account.payments.add(payment);
      accounts.add(account);
    }
  }

  public long run() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(accounts);
    }
    long sum = 0;
    for (Object each : (List<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject()) {
      Account account = (Account) each;
      sum += account.balance + account.owner.hashCode() + account.payments.hashCode();
    }
    return sum;
  }
}
