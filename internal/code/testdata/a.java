@interface def_Marker { int value(); }
/** COMMENT */
public class def_Shop<T extends Item> extends Base implements A, B {
    static { if (x) { in_def_Shop(); } }
    @SuppressWarnings({"STRING"})
    public <U> List<U> def_find(int id) throws IOException, Other {
        String block = """
            STRING " STRING
            """ + '"' + CODE;
        run(new Runnable() {
            public void def_run() { in_def_run(); }
        });
        list.forEach(item -> { in_def_find(Shop.class); });
        Runnable def_task = () -> { in_def_task(); };
        synchronized (lock) { try (var f = open()) { in_def_find(); } catch (E e) { } }
    }
    record def_Pair(int a, int b) { }
    enum def_Size { in_def_Size }
}
