namespace App;
#region don't mind CODE
[Serializable]
public sealed class def_Store<T> : IStore where T : class {
    public int def_Count { get { return in_def_Count; } }
    public string def_Name => in_def_Name;
    public def_Make(int a) : base(a) { in_def_Make(); }
    public async Task<List<T>> def_Load<U>(int id) where U : struct {
        var a = @"STRING\" + $"STRING {CODE:STRING} {{STRING}}" + @"a""STRING\" + CODE;
        var raw = """
            STRING " STRING
            """;
        int def_Local(int x) { return in_def_Local; }
        Func<int, int> def_twice = x => in_def_twice;
        using (var f = Open()) { foreach (var i in f) { in_def_Load(); } }
        var o = new Thing(1) { A = in_def_Load };
    }
    int in_def_Store;
}
public record def_Person(string Name);
#endregion
