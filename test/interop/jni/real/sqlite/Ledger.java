import io.liteglue.SQLiteConnection;
import io.liteglue.SQLiteConnector;
import io.liteglue.SQLiteOpenFlags;
import io.liteglue.SQLiteStatement;
import java.sql.SQLException;
import java.util.StringJoiner;

/** Fills the database that the first argument names, then runs the others and prints rows as sqlite3 does. */
public class Ledger {
    static void execute(SQLiteConnection database, String sql) throws SQLException {
        SQLiteStatement statement = database.prepareStatement(sql);
        while (statement.step()) {
            StringJoiner row = new StringJoiner("|");
            for (int i = 0; i < statement.getColumnCount(); i++) row.add(statement.getColumnTextNativeString(i));
            System.out.println(row);
        }
        statement.dispose();
    }

    public static void main(String[] args) throws SQLException {
        int flags = SQLiteOpenFlags.CREATE | SQLiteOpenFlags.READWRITE;
        SQLiteConnection database = new SQLiteConnector().newSQLiteConnection(args[0], flags);
        execute(database, "create table entry(id integer primary key, account text, cents integer, rate real)");
        execute(database, "create index by_account on entry(account)");
        execute(database, "begin");
        for (int i = 1; i <= 2000; i++) {
            SQLiteStatement insert = database.prepareStatement("insert into entry values(null, ?, ?, ?)");
            insert.bindTextNativeString(1, "café " + i % 7);
            insert.bindLong(2, i * 10_000_000_019L);
            insert.bindDouble(3, i / 8.0);
            insert.step();
            insert.dispose();
        }
        execute(database, "commit");
        for (int i = 1; i < args.length; i++) execute(database, args[i]);
        database.dispose();
    }
}
