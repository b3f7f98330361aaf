<form id="fib">
  <input id="n">
  <div>
    <h1>
      <form title="<"><label><a href="n"></a></label><label>2</label></form>
      <input type="submit"><a href="n"></a>
    </h1>
    <input type="submit">
    <form title="+">
      <label><form title="fib"><label><form title="-"><label><a href="n"></a></label><label>1</label></form></label></form></label>
      <label><form title="fib"><label><form title="-"><label><a href="n"></a></label><label>2</label></form></label></form></label>
    </form>
  </div>
</form>
<span><form title="fib"><label>35</label></form></span>
